package io.firstlook.oms.checkup;

import org.jspecify.annotations.Nullable;

/**
 * The result of one check.
 *
 * @param cure null if all is well
 */
public record Finding(Level level, String text, @Nullable String cure) {
    /** A fault keeps Firstlook from working; a warning does not. */
    public enum Level {
        OK,
        WARNING,
        FAULT
    }

    public static Finding ok(String text) {
        return new Finding(Level.OK, text, null);
    }

    public static Finding warning(String text, String cure) {
        return new Finding(Level.WARNING, text, cure);
    }

    public static Finding fault(String text, String cure) {
        return new Finding(Level.FAULT, text, cure);
    }

    public boolean isFault() {
        return level == Level.FAULT;
    }
}
