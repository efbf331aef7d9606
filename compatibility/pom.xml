<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.firstlook</groupId>
    <artifactId>firstlook</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>firstlook-compatibility</artifactId>
  <description>Tests of this build against the releases in releases.txt</description>

  <dependencies>
    <dependency>
      <groupId>io.firstlook</groupId>
      <artifactId>firstlook-cli</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.firstlook</groupId>
      <artifactId>firstlook-cli</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <!-- Only so that it is built first. -->
    <dependency>
      <groupId>io.firstlook</groupId>
      <artifactId>firstlook-benchmarks</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>com.github.siom79.japicmp</groupId>
      <artifactId>japicmp</artifactId>
      <version>0.27.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <!-- A release is built by the same Maven, with the same settings. -->
          <systemPropertyVariables>
            <firstlook.maven.home>${maven.home}</firstlook.maven.home>
            <firstlook.maven.settings>${session.request.userSettingsFile.path}</firstlook.maven.settings>
            <firstlook.maven.repository>${settings.localRepository}</firstlook.maven.repository>
            <firstlook.maven.mode>offline=${session.request.offline}</firstlook.maven.mode>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
