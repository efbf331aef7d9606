package io.firstlook.travel.osm.network;

/**
 * A drive's time and length in one {@code long}, so that one addition sums both and one comparison picks the quicker, then the
 * shorter. Whole numbers make a leg the same whichever end it was searched from.
 */
public final class PackedCost {
    /** The cost of what cannot be driven. Three of them can be added without overflow. */
    public static final long NEVER = Long.MAX_VALUE / 4;

    /** Outweighs any time, and is no part of it. */
    static final long LAST_RESORT = 1L << 55;

    private static final int LENGTH_BITS = 26;
    private static final long LENGTH_MASK = (1L << LENGTH_BITS) - 1;

    private PackedCost() {}

    static long of(long millis, double metres) {
        return millis << LENGTH_BITS | Math.round(metres * 10);
    }

    public static long millis(long cost) {
        return (cost % LAST_RESORT) >> LENGTH_BITS;
    }

    public static double metres(long cost) {
        return (cost & LENGTH_MASK) / 10.0;
    }

    static long part(long cost, double share) {
        return cost == NEVER ? NEVER : of(Math.round(millis(cost) * share), metres(cost) * share);
    }
}
