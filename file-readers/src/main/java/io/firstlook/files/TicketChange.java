package io.firstlook.files;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What became of a ticket after its report.
 *
 * @param customers its revised count; null if it closed
 */
public record TicketChange(
        String ticket, Instant at, @Nullable Integer customers) {}
