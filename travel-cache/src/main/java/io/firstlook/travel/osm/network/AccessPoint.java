package io.firstlook.travel.osm.network;

/**
 * Where a crew leaves its truck for a place.
 *
 * @param component that of the spot, or {@link #ACROSS_WATER}
 * @param offRoadMetres from the place to the nearest road that a truck can get to
 * @param shortMetres along the roads from there to the spot, which a closure keeps the crew from driving
 * @param maybeAcrossWater whether water seems to lie between the spot and the place
 */
public record AccessPoint(
        RoadPoint spot, int component, double offRoadMetres, double shortMetres, boolean maybeAcrossWater) {
    public static final int ACROSS_WATER = -1;

    /** Whether a crew can go from either to the other. */
    public boolean isJoinedTo(AccessPoint other) {
        return component == other.component && component != ACROSS_WATER;
    }
}
