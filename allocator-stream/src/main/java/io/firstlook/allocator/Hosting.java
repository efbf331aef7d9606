package io.firstlook.allocator;

import io.firstlook.dispatch.control.AwcSettings;
import io.firstlook.dispatch.event.Now;
import io.firstlook.planner.travel.Roads;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.positions.LatestFixes;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.function.Function;

/**
 * What all the AWCs of one instance share.
 *
 * @param faults by AWC, why it cannot be planned at present; stream threads write it and readiness reads it
 */
record Hosting(
        Topics topics,
        AllocatorSettings settings,
        Function<String, AwcSettings> awcSettings,
        Function<String, Roads> roads,
        InstantSource storm,
        InstantSource wall,
        MeterRegistry meters,
        Map<String, String> faults,
        LatestFixes positions) {

    /** To the millisecond, as it is stored, so that a dispatcher acts the same before and after a restart. */
    Now now() {
        return new Now(Instant.ofEpochMilli(storm.millis()), Instant.ofEpochMilli(wall.millis()));
    }
}
