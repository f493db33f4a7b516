<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.sitegate</groupId>
    <artifactId>sitegate-demo</artifactId>
    <version>0.3.0</version>
    <relativePath>../..</relativePath>
  </parent>

  <artifactId>sitegate-demo-coverage</artifactId>
  <packaging>pom</packaging>
  <name>Sitegate demo: coverage</name>
  <description>One report of what the unit tests and the whole-system tests ran.</description>

  <dependencies>
    <dependency>
      <groupId>dev.sitegate</groupId>
      <artifactId>sitegate-filter</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.sitegate</groupId>
      <artifactId>sitegate-agent</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.sitegate</groupId>
      <artifactId>sitegate-admin</artifactId>
      <version>${project.version}</version>
      <type>war</type>
    </dependency>
    <!-- In this scope it gives only its data. -->
    <dependency>
      <groupId>dev.sitegate</groupId>
      <artifactId>sitegate-demo-tests</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.jacoco</groupId>
        <artifactId>jacoco-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>report</id>
            <phase>verify</phase>
            <goals>
              <goal>report-aggregate</goal>
            </goals>
            <configuration>
              <excludes>
                <exclude>**/jte/generated/**</exclude>
              </excludes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
