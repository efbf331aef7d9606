package io.firstlook.files.text;

import java.math.BigDecimal;
import java.util.Locale;

/** How a value is written as text, whether it came from the OMS or from a file. */
public final class Spelling {
    private static final int LARGEST_SCALE = 130;
    private static final int SHOWN = 60;

    private Spelling() {}

    /** Writes 7, 7.0 and 7.00 alike, so that a numeric id or code is the same from every source. */
    public static String plain(BigDecimal number) {
        // An absurd exponent is not written out.
        return Math.abs((long) number.scale()) > LARGEST_SCALE
                ? number.toString()
                : number.stripTrailingZeros().toPlainString();
    }

    /** A value in a message: short, and fit for a terminal or a line of the log. */
    public static String quoted(String value) {
        String shown = value.length() > SHOWN ? value.substring(0, SHOWN) + "..." : value;
        return "'" + shown.replaceAll("[\\p{Cc}\\p{Cs}]", " ") + "'";
    }

    /** {@code OFF_SHIFT} as "off shift". */
    public static String inWords(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
