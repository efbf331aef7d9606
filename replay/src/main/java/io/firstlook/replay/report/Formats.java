package io.firstlook.replay.report;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers and times as a reader wants them. The templates know this class as {@code format}. */
public final class Formats {
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMMM uuuu, HH:mm", Locale.ENGLISH);
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("d MMM HH:mm", Locale.ENGLISH);

    private Formats() {}

    public static String day(Instant time, ZoneId zone) {
        return DAY.format(time.atZone(zone));
    }

    public static String time(@Nullable Instant time, ZoneId zone) {
        return time == null ? "–" : TIME.format(time.atZone(zone));
    }

    public static String zone(ZoneId zone) {
        return zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
    }

    /** A wait, which may be of nothing, or may cover tickets that still wait. */
    public static String waited(@Nullable Double minutes, boolean atLeast) {
        return minutes == null ? "–" : (atLeast ? "at least " : "") + minutes(minutes);
    }

    public static String minutes(Duration time) {
        return minutes(time.toSeconds() / 60.0);
    }

    /** Whole numbers from 10 up, and one decimal below. */
    public static String plain(double value) {
        return String.format(Locale.ROOT, Math.abs(value) >= 10 || value == Math.rint(value) ? "%,.0f" : "%.1f", value)
                .replace('-', '−');
    }

    /** Every digit that a setting or an axis needs, and no more. */
    public static String exact(double value) {
        return String.format(Locale.ROOT, "%,f", value).replaceAll("\\.?0+$", "");
    }

    public static String signed(double value) {
        return (value > 0 ? "+" : "") + plain(value);
    }

    public static String minutes(double minutes) {
        return plain(minutes) + " min";
    }

    public static String hours(double hours) {
        return plain(hours) + " h";
    }

    public static String km(double km) {
        return plain(km) + " km";
    }

    public static String percent(double share) {
        return plain(Math.rint(100 * share) + 0.0) + "%";
    }

    public static String count(long count, String noun) {
        return plain((double) count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** Such as "40% less". */
    static String change(double before, double after, String lower, String higher, String same) {
        if (before == 0) {
            return after == 0 ? same : higher;
        }
        double share = after / before - 1;
        return Math.abs(share) < 0.005 ? same : percent(Math.abs(share)) + " " + (share < 0 ? lower : higher);
    }
}
