/** The commands that look after Kafka: topics, dead letters and the audit. */
@NullMarked
package io.firstlook.commands.streams;

import org.jspecify.annotations.NullMarked;
