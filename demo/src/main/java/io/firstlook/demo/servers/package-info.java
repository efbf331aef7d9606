/** A Kafka broker and a PostgreSQL server that run on loopback for as long as this process does. */
@NullMarked
package io.firstlook.demo.servers;

import org.jspecify.annotations.NullMarked;
