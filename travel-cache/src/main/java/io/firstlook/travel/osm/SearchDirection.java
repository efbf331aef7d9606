package io.firstlook.travel.osm;

/** Whether a search drives away from its hub, or traces the traffic that comes to it. */
enum SearchDirection {
    OUTBOUND,
    INBOUND;

    RoadPoint orient(RoadPoint spot) {
        return this == OUTBOUND ? spot : spot.reversed();
    }

    /** The arc that is driven when the search follows this one. */
    int driven(int arc) {
        return this == OUTBOUND ? arc : arc ^ 1;
    }
}
