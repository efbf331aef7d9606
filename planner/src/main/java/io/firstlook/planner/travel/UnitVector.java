package io.firstlook.planner.travel;

import io.firstlook.planner.model.Position;

/** A position as seen from the earth's centre. {@link StrictMath} makes every JVM agree on it to the last bit. */
record UnitVector(double x, double y, double z) {
    /** Up to this half chord, about 380 km of distance, four terms of the arcsine's series are exact to a micrometre. */
    private static final double SERIES_LIMIT = 0.03;

    static UnitVector of(Position position) {
        double lat = Math.toRadians(position.lat());
        double lon = Math.toRadians(position.lon());
        double ring = StrictMath.cos(lat);
        return new UnitVector(ring * StrictMath.cos(lon), ring * StrictMath.sin(lon), StrictMath.sin(lat));
    }

    double radiansTo(UnitVector other) {
        double dx = x - other.x;
        double dy = y - other.y;
        double dz = z - other.z;
        double square = (dx * dx + dy * dy + dz * dz) * 0.25;
        double halfChord = Math.sqrt(square);
        if (halfChord > SERIES_LIMIT) {
            return 2 * StrictMath.asin(Math.min(1, halfChord));
        }
        return halfChord * (2 + square * (1.0 / 3 + square * (3.0 / 20 + square * (5.0 / 56))));
    }
}
