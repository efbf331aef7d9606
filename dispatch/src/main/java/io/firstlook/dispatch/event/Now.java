package io.firstlook.dispatch.event;

import java.time.Instant;

/**
 * The two clocks, which differ only in the demo.
 *
 * @param storm times the cadence, shifts, ageing and stale positions
 * @param wall times the operator's window to publish, heartbeats and writes
 */
public record Now(Instant storm, Instant wall) {
    public static Now at(Instant time) {
        return new Now(time, time);
    }
}
