package io.firstlook.travel.osm;

/** The closed stretch of a road, as shares of its length. Open ground between two closures on one road counts as closed. */
record Cut(double from, double to) {
    static final Cut WHOLE = new Cut(0, 1);

    Cut join(Cut other) {
        return new Cut(Math.min(from, other.from), Math.max(to, other.to));
    }

    boolean covers(double along) {
        return from <= along && along <= to;
    }
}
