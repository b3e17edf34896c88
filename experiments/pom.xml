<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.tricolour</groupId>
    <artifactId>tricolour-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>tricolour-experiments</artifactId>
  <name>Tricolour experiments</name>
  <description>Textbook claims about collectors, measured beside predicted.</description>

  <dependencies>
    <dependency>
      <groupId>io.tricolour</groupId>
      <artifactId>tricolour-concurrent</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tricolour</groupId>
      <artifactId>tricolour-baselines</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tricolour</groupId>
      <artifactId>tricolour-workloads</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tricolour</groupId>
      <artifactId>tricolour-explorer</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
  </dependencies>
</project>
