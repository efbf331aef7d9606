<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <filter class="ch.qos.logback.classic.filter.ThresholdFilter"><level>ERROR</level></filter>
    <encoder><pattern>%level %logger{0}: %msg%n</pattern></encoder>
  </appender>
  <!-- Tests look for secrets in all that is logged at these levels. -->
  <logger name="io.firstlook" level="DEBUG"/>
  <root level="INFO"><appender-ref ref="stderr"/></root>
</configuration>
