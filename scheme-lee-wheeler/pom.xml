<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.imbibe</groupId>
    <artifactId>imbibe-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>imbibe-scheme-lee-wheeler</artifactId>
  <description>The scheme of Lee and Wheeler.</description>

  <dependencies>
    <dependency>
      <groupId>org.imbibe</groupId>
      <artifactId>imbibe-forms</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
