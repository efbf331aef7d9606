<?xml version="1.0" encoding="UTF-8"?>
<!-- Tests cause faults on purpose, so the log goes to a file and the build's output stays readable. -->
<configuration>
  <statusListener class="ch.qos.logback.core.status.NopStatusListener"/>
  <appender name="file" class="ch.qos.logback.core.FileAppender">
    <file>target/test.log</file>
    <append>false</append>
    <encoder>
      <pattern>%d{HH:mm:ss.SSS} %-5level [%thread] %logger{24} %msg%n</pattern>
    </encoder>
  </appender>
  <logger name="io.firstlook" level="${firstlook.log:-INFO}"/>
  <root level="${libraries.log:-WARN}">
    <appender-ref ref="file"/>
  </root>
</configuration>
