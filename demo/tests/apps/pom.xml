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

  <artifactId>sitegate-demo-apps</artifactId>
  <packaging>pom</packaging>
  <name>Sitegate demo: ordinary apps</name>
  <description>Small apps on real frameworks, with no thought of sites, which the tests mount.</description>

  <modules>
    <module>spring</module>
    <module>struts</module>
    <module>wicket</module>
    <module>faces</module>
    <module>shiro</module>
    <module>h2</module>
  </modules>

  <dependencies>
    <dependency>
      <groupId>jakarta.servlet</groupId>
      <artifactId>jakarta.servlet-api</artifactId>
      <version>6.0.0</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>app</finalName>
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
