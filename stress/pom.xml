<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.tricolour</groupId>
    <artifactId>tricolour-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>tricolour-stress</artifactId>
  <name>Tricolour stress</name>
  <description>Lincheck, jcstress, the soak and the conformance checks. It brings the workloads and the explorer.</description>

  <dependencies>
    <dependency>
      <groupId>io.tricolour</groupId>
      <artifactId>tricolour-workloads</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tricolour</groupId>
      <artifactId>tricolour-hunt</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tricolour</groupId>
      <artifactId>tricolour-concurrent</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jetbrains.lincheck</groupId>
      <artifactId>lincheck</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jcstress</groupId>
      <artifactId>jcstress-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tricolour</groupId>
      <artifactId>tricolour-baselines</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <proc combine.self="override"/>
              <annotationProcessorPaths combine.children="append">
                <path>
                  <groupId>org.openjdk.jcstress</groupId>
                  <artifactId>jcstress-core</artifactId>
                  <version>${jcstress.version}</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
