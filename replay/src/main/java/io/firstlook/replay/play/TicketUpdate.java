package io.firstlook.replay.play;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What became of a ticket after its report, by no doing of the crews.
 *
 * @param customers its revised count; null if it closed
 */
public record TicketUpdate(
        String ticket, Instant at, @Nullable Integer customers) {
    public boolean closes() {
        return customers == null;
    }
}
