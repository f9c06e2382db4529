<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.imbibe</groupId>
    <artifactId>imbibe-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>imbibe-adaptivity</artifactId>
  <description>Refinement criteria, marking, and changes of the mesh.</description>

  <dependencies>
    <dependency>
      <groupId>org.imbibe</groupId>
      <artifactId>imbibe-physics-twophase</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
