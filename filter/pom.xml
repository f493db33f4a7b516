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

  <artifactId>sitegate-filter</artifactId>
  <name>Sitegate filter</name>
  <description>The Servlet filters, the settings API and the stores behind them.</description>

  <properties>
    <maven.compiler.release>11</maven.compiler.release>
    <!-- The names of local variables would add 0.1 MB to the drop-in jar. To debug, add vars. -->
    <maven.compiler.debuglevel>source,lines</maven.compiler.debuglevel>
    <shrunk.jar>${project.build.directory}/shrunk-libraries.jar</shrunk.jar>
  </properties>

  <dependencies>
    <dependency>
      <groupId>jakarta.servlet</groupId>
      <artifactId>jakarta.servlet-api</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.postgresql</groupId>
      <artifactId>postgresql</artifactId>
    </dependency>
    <!-- The containers' own APIs, for the package dev.sitegate.servlet.container. -->
    <dependency>
      <groupId>org.apache.tomcat</groupId>
      <artifactId>tomcat-catalina</artifactId>
      <version>10.1.59</version>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>org.apache.tomcat</groupId>
          <artifactId>tomcat-servlet-api</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.eclipse.jetty</groupId>
      <artifactId>jetty-session</artifactId>
      <version>12.1.12</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.undertow</groupId>
      <artifactId>undertow-servlet</artifactId>
      <version>2.3.27.Final</version>
      <scope>provided</scope>
    </dependency>
    <!-- The driver's annotations, without which javac warns. -->
    <dependency>
      <groupId>org.checkerframework</groupId>
      <artifactId>checker-qual</artifactId>
      <version>3.55.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.zaxxer</groupId>
      <artifactId>HikariCP</artifactId>
      <version>7.1.0</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>com.github.ben-manes.caffeine</groupId>
      <artifactId>caffeine</artifactId>
      <version>3.3.1</version>
    </dependency>
    <dependency>
      <groupId>com.google.crypto.tink</groupId>
      <artifactId>tink</artifactId>
      <version>1.24.0</version>
      <exclusions>
        <exclusion>
          <groupId>com.google.code.findbugs</groupId>
          <artifactId>jsr305</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <!-- HikariCP's. Named here so that Maven users get the version that is tested. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <!-- Silences the relocated HikariCP in the drop-in jars. Maven users keep their own binding. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>runtime</scope>
      <optional>true</optional>
    </dependency>

    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>sitegate-filter</finalName>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <excludes>
          <exclude>**/version.txt</exclude>
        </excludes>
      </resource>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
        <includes>
          <include>**/version.txt</include>
        </includes>
      </resource>
      <resource>
        <directory>..</directory>
        <includes>
          <include>LICENSE</include>
        </includes>
        <targetPath>META-INF/third-party</targetPath>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>licences</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>unpack-dependencies</goal>
            </goals>
            <configuration>
              <includeArtifactIds>postgresql,jackson-core,jackson-databind,slf4j-api</includeArtifactIds>
              <includes>META-INF/*LICENSE*,META-INF/*NOTICE*,META-INF/licenses/**/LICENSE</includes>
              <useSubDirectoryPerArtifact>true</useSubDirectoryPerArtifact>
              <outputDirectory>${project.build.outputDirectory}/META-INF/third-party</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <excludes>
            <exclude>org/**</exclude>
          </excludes>
          <archive>
            <manifestEntries>
              <Automatic-Module-Name>dev.sitegate</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <dependencies>
          <dependency>
            <groupId>com.guardsquare</groupId>
            <artifactId>proguard-base</artifactId>
            <version>7.9.1</version>
          </dependency>
        </dependencies>
        <executions>
          <execution>
            <id>shrink</id>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <!-- ProGuard must see the JDK's classes, and not every JDK has jmods. -->
                <property name="jdk" location="${project.build.directory}/jdk-${java.specification.version}"/>
                <available property="extracted" file="${jdk}/java.sql/module-info.class"/>
                <exec xmlns:unless="ant:unless" unless:set="extracted" executable="${java.home}/bin/jimage" failonerror="true">
                  <arg line="extract --include regex:/java\.(base|logging|sql|naming|xml|management|transaction.xa|security.jgss|security.sasl|desktop)/(module-info.class|java/(?!awt|applet).*|javax/(?!swing|sound|print|imageio|accessibility).*|org/.*)"/>
                  <arg value="--dir=${jdk}"/>
                  <arg file="${java.home}/lib/modules"/>
                </exec>
                <pathconvert property="libraries" pathsep=" ">
                  <path refid="maven.runtime.classpath"/>
                  <regexpmapper from="^(.*(jackson-|tink-|protobuf-java-|gson-|caffeine-|postgresql-)[^/\\]*\.jar)$" to="-injars '\1'(!META-INF/**,!module-info.class,!**/LazyCleanerImpl*,!org/postgresql/osgi/**,!org/postgresql/translation/**,**.class)"/>
                </pathconvert>
                <delete file="${shrunk.jar}"/>
                <java classname="proguard.ProGuard" classpathref="maven.plugin.classpath" fork="true" failonerror="true">
                  <jvmarg line="-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"/>
                  <sysproperty key="jdk" value="${jdk}"/>
                  <sysproperty key="classes" value="${project.build.outputDirectory}"/>
                  <sysproperty key="shrunk" value="${shrunk.jar}"/>
                  <arg value="${libraries}"/>
                  <arg value="@${basedir}/shrink.pro"/>
                </java>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <configuration>
          <extraJars>
            <extraJar>${shrunk.jar}</extraJar>
          </extraJars>
          <shadedArtifactAttached>true</shadedArtifactAttached>
          <createDependencyReducedPom>false</createDependencyReducedPom>
          <artifactSet>
            <excludes>
              <exclude>org.jspecify:*</exclude>
              <exclude>org.checkerframework:*</exclude>
              <!-- These come from the shrunk jar. -->
              <exclude>com.google.*:*</exclude>
              <exclude>com.fasterxml.*:*</exclude>
              <exclude>com.github.ben-manes.caffeine:*</exclude>
            </excludes>
          </artifactSet>
          <relocations>
            <!-- The driver's cleaner for Java 8 holds on to a thread of the JVM's common pool, and
                 with it to the webapp. Its own replacement for Java 11 takes its place. -->
            <relocation>
              <pattern>META-INF.versions.11.org.postgresql</pattern>
              <shadedPattern>dev.sitegate.shaded.postgresql</shadedPattern>
            </relocation>
            <relocation>
              <pattern>org.postgresql</pattern>
              <shadedPattern>dev.sitegate.shaded.postgresql</shadedPattern>
            </relocation>
            <relocation>
              <pattern>com.zaxxer.hikari</pattern>
              <shadedPattern>dev.sitegate.shaded.hikari</shadedPattern>
            </relocation>
            <relocation>
              <pattern>com.fasterxml.jackson</pattern>
              <shadedPattern>dev.sitegate.shaded.jackson</shadedPattern>
            </relocation>
            <relocation>
              <pattern>com.github.benmanes.caffeine</pattern>
              <shadedPattern>dev.sitegate.shaded.caffeine</shadedPattern>
            </relocation>
            <relocation>
              <pattern>com.google</pattern>
              <shadedPattern>dev.sitegate.shaded.google</shadedPattern>
            </relocation>
            <relocation>
              <pattern>org.slf4j</pattern>
              <shadedPattern>dev.sitegate.shaded.slf4j</shadedPattern>
            </relocation>
          </relocations>
          <filters>
            <filter>
              <artifact>org.postgresql:postgresql</artifact>
              <excludes>
                <exclude>org/postgresql/**/*.class</exclude>
              </excludes>
            </filter>
            <filter>
              <artifact>*:*</artifact>
              <excludes>
                <!-- DriverManager must not find our copy of the driver. -->
                <exclude>META-INF/services/java.sql.Driver</exclude>
                <!-- Old containers scan every class, and fail on those they cannot parse. -->
                <exclude>%regex[META-INF/versions/(?!11/org/postgresql/).*]</exclude>
                <exclude>module-info.class</exclude>
                <exclude>META-INF/MANIFEST.MF</exclude>
                <exclude>META-INF/maven/**</exclude>
                <exclude>META-INF/proguard/**</exclude>
                <exclude>META-INF/native-image/**</exclude>
                <exclude>**/*.proto</exclude>
                <!-- These share their names, so each is kept in META-INF/third-party instead. -->
                <exclude>META-INF/*LICENSE*</exclude>
                <exclude>META-INF/*NOTICE*</exclude>
                <exclude>META-INF/licenses/**</exclude>
              </excludes>
            </filter>
          </filters>
          <transformers>
            <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
          </transformers>
        </configuration>
        <executions>
          <execution>
            <id>jakarta</id>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <finalName>sitegate-filter-all</finalName>
              <shadedClassifierName>all</shadedClassifierName>
            </configuration>
          </execution>
          <execution>
            <id>javax</id>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <finalName>sitegate-filter-javax-all</finalName>
              <shadedClassifierName>javax-all</shadedClassifierName>
              <relocations combine.children="append">
                <relocation>
                  <pattern>jakarta.servlet</pattern>
                  <shadedPattern>javax.servlet</shadedPattern>
                </relocation>
              </relocations>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>sources-and-javadoc</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-source-plugin</artifactId>
            <version>3.4.0</version>
            <executions>
              <execution>
                <goals>
                  <goal>jar-no-fork</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <version>3.12.0</version>
            <configuration>
              <doclint>all,-missing</doclint>
              <quiet>true</quiet>
              <detectJavaApiLink>false</detectJavaApiLink>
              <legacyMode>true</legacyMode>
              <!-- Only what is supported. ArtifactsIT holds this to api.txt. -->
              <sourceFileIncludes>
                <sourceFileInclude>dev/sitegate/package-info.java</sourceFileInclude>
                <sourceFileInclude>dev/sitegate/Registration.java</sourceFileInclude>
                <sourceFileInclude>dev/sitegate/Setting*.java</sourceFileInclude>
                <sourceFileInclude>dev/sitegate/Site*.java</sourceFileInclude>
                <sourceFileInclude>dev/sitegate/TestSite.java</sourceFileInclude>
                <sourceFileInclude>dev/sitegate/model/Status.java</sourceFileInclude>
                <sourceFileInclude>dev/sitegate/servlet/Site*Filter.java</sourceFileInclude>
                <sourceFileInclude>dev/sitegate/config/*Exception.java</sourceFileInclude>
                <sourceFileInclude>dev/sitegate/secrets/*Exception.java</sourceFileInclude>
                <sourceFileInclude>dev/sitegate/store/*Exception.java</sourceFileInclude>
                <sourceFileInclude>dev/sitegate/settings/*Exception.java</sourceFileInclude>
                <sourceFileInclude>dev/sitegate/settings/Choice.java</sourceFileInclude>
                <sourceFileInclude>dev/sitegate/settings/Feature.java</sourceFileInclude>
                <sourceFileInclude>dev/sitegate/settings/Hashed.java</sourceFileInclude>
                <sourceFileInclude>dev/sitegate/settings/Origin.java</sourceFileInclude>
                <sourceFileInclude>dev/sitegate/settings/Rule.java</sourceFileInclude>
                <sourceFileInclude>dev/sitegate/settings/Schema.java</sourceFileInclude>
                <sourceFileInclude>dev/sitegate/settings/SchemaProvider.java</sourceFileInclude>
                <sourceFileInclude>dev/sitegate/settings/Setting.java</sourceFileInclude>
              </sourceFileIncludes>
              <additionalOptions>-sourcepath '${project.build.sourceDirectory}'</additionalOptions>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>jar</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
