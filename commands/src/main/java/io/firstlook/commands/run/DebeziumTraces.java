package io.firstlook.commands.run;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.filter.Filter;
import ch.qos.logback.core.spi.FilterReply;

/**
 * Drops the stack traces that Debezium logs, several for each lost connection. The connector reports the same failure in
 * one line, cleared of secrets. Debezium's other warnings pass.
 */
final class DebeziumTraces extends Filter<ILoggingEvent> {
    @Override
    public FilterReply decide(ILoggingEvent event) {
        return event.getThrowableProxy() != null && event.getLoggerName().startsWith("io.debezium.")
                ? FilterReply.DENY
                : FilterReply.NEUTRAL;
    }
}
