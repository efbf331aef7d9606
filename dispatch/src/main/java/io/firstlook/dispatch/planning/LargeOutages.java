package io.firstlook.dispatch.planning;

/** When an outage is worth replacing a crew's next stop for at once, without waiting for the cadence. */
public final class LargeOutages {
    private static final long FAR_LARGER = 2;

    private LargeOutages() {}

    public static boolean dwarfs(int customers, int others) {
        return customers > FAR_LARGER * Math.max(1, others);
    }
}
