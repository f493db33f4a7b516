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

  <artifactId>sitegate-demo-blog</artifactId>
  <packaging>war</packaging>
  <name>Sitegate demo: blog</name>
  <description>A second webapp, of one page, with a route of its own.</description>

  <dependencies>
    <dependency>
      <groupId>dev.sitegate</groupId>
      <artifactId>sitegate-filter</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>blog</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-war-plugin</artifactId>
        <configuration>
          <recompressZippedFiles>false</recompressZippedFiles>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
