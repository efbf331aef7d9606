package io.firstlook.travel.osm.network;

/** Whether a search drives away from its hub, or traces the traffic that comes to it. */
public enum SearchDirection {
    OUTBOUND,
    INBOUND;

    public RoadPoint orient(RoadPoint spot) {
        return this == OUTBOUND ? spot : spot.reversed();
    }

    /** The arc that is driven when the search follows this one. */
    public int driven(int arc) {
        return this == OUTBOUND ? arc : arc ^ 1;
    }
}
