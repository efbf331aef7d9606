package io.firstlook.planner.model;

/** A point on the earth, in WGS 84 degrees. */
public record Position(double lat, double lon) {
    public static final double EARTH_RADIUS_METRES = 6_371_008.8;

    /** Of latitude. */
    public static final double METRES_A_DEGREE = Math.toRadians(EARTH_RADIUS_METRES);

    public Position {
        if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 180)) {
            throw new IllegalArgumentException("lat " + lat + ", lon " + lon
                    + " is not on the earth. Are lat and lon swapped, or not in degrees?");
        }
    }

    /** The great-circle distance. */
    public double metresTo(Position other) {
        double northward = Math.sin(Math.toRadians(other.lat - lat) / 2);
        double eastward = Math.sin(Math.toRadians(other.lon - lon) / 2);
        double haversine = northward * northward
                + Math.cos(Math.toRadians(lat)) * Math.cos(Math.toRadians(other.lat)) * eastward * eastward;
        return 2 * EARTH_RADIUS_METRES * Math.asin(Math.sqrt(Math.min(1, haversine)));
    }
}
