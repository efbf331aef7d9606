package io.firstlook.schemas;

import io.firstlook.dispatch.event.Feed;
import io.firstlook.dispatch.event.Version;
import io.firstlook.planner.model.Position;
import org.jspecify.annotations.Nullable;

/** Checks on the flat messages, where what must be present depends on the kind. */
final class Required {
    private static final int LONGEST_ID = 256;
    private static final int LONGEST_TEXT = 1_000;

    private Required() {}

    static <T> T field(String name, @Nullable T value) {
        if (value == null) {
            throw new IllegalArgumentException(name + " is missing");
        }
        return value;
    }

    static String id(@Nullable String id) {
        String given = field("id", id);
        if (given.isBlank() || given.length() > LONGEST_ID) {
            throw new IllegalArgumentException("id is blank or too long; use 1 to " + LONGEST_ID + " characters");
        }
        return given;
    }

    /** Free text is bounded, because it is copied into many records. */
    static @Nullable String text(@Nullable String text) {
        return text == null || text.length() <= LONGEST_TEXT ? text : text.substring(0, LONGEST_TEXT) + "…";
    }

    static Version version(long epoch, @Nullable Long version) {
        if (version == null) {
            throw new IllegalArgumentException(
                    "version is missing; give a number that rises with each change, such as its time in milliseconds");
        }
        return new Version(epoch, version);
    }

    static Position position(@Nullable Double lat, @Nullable Double lon) {
        var position = new Position(field("lat", lat), field("lon", lon));
        if (position.lat() == 0 && position.lon() == 0) {
            throw new IllegalArgumentException("lat 0, lon 0 stands for an unknown position");
        }
        return position;
    }

    /** The topic says which feed a heartbeat or a sweep belongs to. */
    static <T> T onFeed(Feed topic, Feed event, T word) {
        if (topic != event) {
            throw new IllegalArgumentException(
                    "word of the " + event + " feed cannot travel on the " + topic + " feed");
        }
        return word;
    }
}
