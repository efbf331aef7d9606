/** Follows the topics that a utility's own Kafka Connect fills with Debezium's change records. */
@NullMarked
package io.firstlook.oms.connect;

import org.jspecify.annotations.NullMarked;
