<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.sitegate</groupId>
    <artifactId>sitegate</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>sitegate-demo</artifactId>
  <packaging>pom</packaging>
  <name>Sitegate demo</name>
  <description>The sample webapp, its launcher, the whole-system tests and the benchmarks.</description>

  <modules>
    <module>samples/shop</module>
    <module>samples/blog</module>
    <module>samples/boot2</module>
    <module>samples/boot</module>
    <module>samples/boot4</module>
    <module>samples/launcher</module>
    <module>benchmarks</module>
    <module>tests/apps</module>
    <module>tests/client</module>
    <module>tests/system</module>
  </modules>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <tomcat9.version>9.0.117</tomcat9.version>
    <jspwiki.version>2.12.5</jspwiki.version>
  </properties>

  <profiles>
    <profile>
      <id>coverage</id>
      <modules>
        <module>tests/coverage</module>
      </modules>
    </profile>
  </profiles>
</project>
