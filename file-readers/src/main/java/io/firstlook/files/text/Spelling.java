package io.firstlook.files.text;

import java.math.BigDecimal;
import java.text.Normalizer;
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

    /** By which headers and codes are compared, whatever their letter case, spacing and punctuation. */
    public static String key(String text) {
        var key = new StringBuilder(text.length());
        Normalizer.normalize(text, Normalizer.Form.NFKC)
                .codePoints()
                .filter(Character::isLetterOrDigit)
                .map(Character::toLowerCase)
                .forEach(key::appendCodePoint);
        return key.toString();
    }

    /** Without the spaces around it, the invisible ones too. */
    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isBlank(text.charAt(start))) {
            start++;
        }
        while (end > start && isBlank(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isBlank(char letter) {
        return letter <= ' ' || Character.isSpaceChar(letter) || Character.getType(letter) == Character.FORMAT;
    }

    /** With the minus signs and wide digits of word processors as their ASCII kin. */
    public static String ascii(String text) {
        return text.chars().allMatch(letter -> letter < 128)
                ? text
                : Normalizer.normalize(text.replace('º', '°').replace('″', '"'), Normalizer.Form.NFKC)
                        .replaceAll("[−–‐‑]", "-");
    }
}
