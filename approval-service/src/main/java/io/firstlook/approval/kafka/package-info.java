/** The service's Kafka clients. Each rides out an outage by itself. */
@NullMarked
package io.firstlook.approval.kafka;

import org.jspecify.annotations.NullMarked;
