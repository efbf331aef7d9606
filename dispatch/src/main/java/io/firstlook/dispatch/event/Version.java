package io.firstlook.dispatch.event;

import java.util.Comparator;

/**
 * Orders the states of one ticket or crew.
 *
 * @param epoch rises when the source starts over, as with a new snapshot
 * @param position rises within an epoch: a log position, or a time
 */
public record Version(long epoch, long position) implements Comparable<Version> {
    private static final Comparator<Version> ORDER =
            Comparator.comparingLong(Version::epoch).thenComparingLong(Version::position);

    @Override
    public int compareTo(Version other) {
        return ORDER.compare(this, other);
    }

    public boolean isAfter(Version other) {
        return compareTo(other) > 0;
    }
}
