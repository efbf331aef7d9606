/**
 * The Kafka Streams application that hosts every AWC's dispatcher.
 *
 * <pre>
 * tickets, crews, commands ─▶ Router ─▶ events ─▶ PartitionHost ─▶ proposals, assignments, replies, board, audit, history
 * </pre>
 */
@NullMarked
package io.firstlook.allocator;

import org.jspecify.annotations.NullMarked;
