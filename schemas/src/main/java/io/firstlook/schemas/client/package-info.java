/** How to reach Kafka, how to read a topic to its end, and what to say when either fails. */
@NullMarked
package io.firstlook.schemas.client;

import org.jspecify.annotations.NullMarked;
