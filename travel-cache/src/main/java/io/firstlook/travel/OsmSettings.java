package io.firstlook.travel;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Routing in process, on OpenStreetMap data.
 *
 * @param roads an {@code .osm.pbf} extract that covers every AWC
 * @param graphs the folder that keeps imported graphs. Unset, it is {@code firstlook/graphs} in the user's cache folder.
 * @param reach how far one search goes, in driving time. Longer legs are estimated.
 * @param memoryMb the memory for finished searches, over all AWCs
 */
public record OsmSettings(@Nullable Path roads, @Nullable Path graphs, Duration reach, int memoryMb) {
    public static final OsmSettings DEFAULTS = new OsmSettings(null, null, Duration.ofHours(3), 256);

    public OsmSettings {
        Bounds.check("travel.osm.reach", reach, Duration.ofMinutes(1), Duration.ofDays(2));
        Bounds.check("travel.osm.memory-mb", memoryMb, 16, 1_000_000);
    }
}
