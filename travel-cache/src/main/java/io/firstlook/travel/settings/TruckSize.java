package io.firstlook.travel.settings;

/** The largest truck that crews drive, with its load and whatever is on its roof. */
public record TruckSize(double heightMetres, double widthMetres, double lengthMetres, double weightTonnes) {
    /** A large pickup with a light bar. */
    public static final TruckSize DEFAULTS = new TruckSize(2.5, 2, 6, 3.5);

    public TruckSize {
        RangeChecks.check("travel.osm.truck.height-metres", heightMetres, 1, 5);
        RangeChecks.check("travel.osm.truck.width-metres", widthMetres, 1, 4);
        RangeChecks.check("travel.osm.truck.length-metres", lengthMetres, 2, 12);
        RangeChecks.check("travel.osm.truck.weight-tonnes", weightTonnes, 1, 50);
    }
}
