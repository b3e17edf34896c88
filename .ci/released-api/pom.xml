<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>io.tricolour</groupId>
  <artifactId>tricolour-released-api</artifactId>
  <version>0</version>
  <packaging>pom</packaging>
  <description>Runs japicmp on the two jars that the script `compare` leaves in the folder ${jars}.</description>

  <build>
    <directory>${jars}</directory>
    <plugins>
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
        <version>0.27.0</version>
        <configuration>
          <oldVersion>
            <file>
              <path>${jars}/released.jar</path>
            </file>
          </oldVersion>
          <newVersion>
            <file>
              <path>${jars}/current.jar</path>
            </file>
          </newVersion>
          <parameter>
            <excludes>
              <exclude>io.tricolour.*.internal</exclude>
            </excludes>
            <skipPomModules>false</skipPomModules>
            <onlyModified>true</onlyModified>
            <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
            <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
            <!-- Supertypes from libraries. A missing class of ours is still an error. -->
            <ignoreMissingClassesByRegularExpressions>
              <ignoreMissingClassesByRegularExpression>(?!io\.tricolour\.).*</ignoreMissingClassesByRegularExpression>
            </ignoreMissingClassesByRegularExpressions>
          </parameter>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
