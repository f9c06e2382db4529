<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.imbibe</groupId>
    <artifactId>imbibe-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>imbibe-physics-twophase</artifactId>
  <description>Two-phase flow: forms, wells and time stepping.</description>

  <dependencies>
    <dependency>
      <groupId>org.imbibe</groupId>
      <artifactId>imbibe-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.imbibe</groupId>
      <artifactId>imbibe-mesh</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.imbibe</groupId>
      <artifactId>imbibe-discretization</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.imbibe</groupId>
      <artifactId>imbibe-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
