<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.imbibe</groupId>
    <artifactId>imbibe-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>imbibe-solvers</artifactId>
  <description>Krylov methods, algebraic multigrid and the direct solver.</description>

  <dependencies>
    <dependency>
      <groupId>org.imbibe</groupId>
      <artifactId>imbibe-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-dsparse</artifactId>
      <version>0.46.1</version>
    </dependency>
  </dependencies>
</project>
