package io.firstlook.replay.report;

import java.util.Locale;

/** Numbers as a reader wants them. */
final class Formats {
    private Formats() {}

    /** Whole numbers from 10 up, and one decimal below. */
    static String plain(double value) {
        return String.format(Locale.ROOT, Math.abs(value) >= 10 || value == Math.rint(value) ? "%,.0f" : "%.1f", value)
                .replace('-', '−');
    }

    /** Every digit that a setting or an axis needs, and no more. */
    static String exact(double value) {
        return String.format(Locale.ROOT, "%,f", value).replaceAll("\\.?0+$", "");
    }

    static String signed(double value) {
        return (value > 0 ? "+" : "") + plain(value);
    }

    static String minutes(double minutes) {
        return plain(minutes) + " min";
    }

    static String hours(double hours) {
        return plain(hours) + " h";
    }

    static String km(double km) {
        return plain(km) + " km";
    }

    static String percent(double share) {
        return plain(Math.rint(100 * share) + 0.0) + "%";
    }

    static String count(long count, String noun) {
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
