package io.firstlook.planner.model;

import java.util.Locale;

/** Where a leg's time came from. */
public enum TravelSource {
    ESTIMATE,
    MATRIX,
    OSM,
    OSRM,
    GOOGLE;

    /** The spelling that files and the API use. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
