<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.tricolour</groupId>
    <artifactId>tricolour-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>tricolour-testkit</artifactId>
  <name>Tricolour testkit</name>
  <description>JUnit 5 tests for a collector of your own.</description>

  <dependencies>
    <dependency>
      <groupId>io.tricolour</groupId>
      <artifactId>tricolour-stress</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tricolour</groupId>
      <artifactId>tricolour-baselines</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>compile</scope>
    </dependency>
  </dependencies>
</project>
