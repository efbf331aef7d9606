package io.firstlook.travel.osm;

import java.time.Duration;

/** The pace where the map has no road: on foot for the first kilometre, and beyond that as on a track that the map lacks. */
final class OffRoad {
    private static final double WALKED_METRES = 1_000;
    private static final double WALK_KMH = 5;
    private static final double TRACK_KMH = 15;

    private OffRoad() {}

    static Duration timeFor(double metres) {
        double walked = Math.min(metres, WALKED_METRES);
        return Duration.ofMillis(Math.round(3_600 * (walked / WALK_KMH + (metres - walked) / TRACK_KMH)));
    }
}
