<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.firstlook</groupId>
    <artifactId>firstlook</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>firstlook-commands</artifactId>
  <description>Every subcommand but the demo, with the configuration and the wiring of the services</description>

  <dependencies>
    <dependency>
      <groupId>io.firstlook</groupId>
      <artifactId>firstlook-allocator-stream</artifactId>
    </dependency>
    <dependency>
      <groupId>io.firstlook</groupId>
      <artifactId>firstlook-oms-connector</artifactId>
    </dependency>
    <dependency>
      <groupId>io.firstlook</groupId>
      <artifactId>firstlook-approval-service</artifactId>
    </dependency>
    <dependency>
      <groupId>io.firstlook</groupId>
      <artifactId>firstlook-replay</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.dataformat</groupId>
      <artifactId>jackson-dataformat-yaml</artifactId>
    </dependency>
    <dependency>
      <groupId>io.micrometer</groupId>
      <artifactId>micrometer-registry-prometheus</artifactId>
    </dependency>
    <dependency>
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
      <version>1.6.8</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>jul-to-slf4j</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-lang3</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-text</artifactId>
      <version>1.15.0</version>
    </dependency>
  </dependencies>
</project>
