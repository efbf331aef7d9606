package io.firstlook.oms.cdc;

import java.time.Instant;
import java.util.Map;

/**
 * How far the change stream has been followed. A stored format.
 *
 * @param columns the tables and columns that the mirror holds. Others need a new snapshot.
 * @param snapshot the stamp of all rows from the latest snapshot on
 * @param offset Debezium's own, after the last whole transaction
 */
record Bookmark(String columns, long snapshot, Map<String, ?> offset) {
    private static final String LOG_POSITION = "lsn";

    Bookmark forNewSnapshot(Instant now) {
        return new Bookmark(columns, Math.max(snapshot + 1, now.toEpochMilli()), Map.of());
    }

    Bookmark at(Map<String, ?> later) {
        return new Bookmark(columns, snapshot, later);
    }

    boolean isBefore(Map<String, ?> other) {
        return positionOf(offset) < positionOf(other);
    }

    private static long positionOf(Map<String, ?> offset) {
        return offset.get(LOG_POSITION) instanceof Number position ? position.longValue() : -1;
    }
}
