package io.firstlook.files.text;

import java.text.Normalizer;

/** Compares headers and codes, whatever their letter case, spacing and punctuation. */
public final class Words {
    private Words() {}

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
    public static String plain(String text) {
        return text.chars().allMatch(letter -> letter < 128)
                ? text
                : Normalizer.normalize(text.replace('º', '°').replace('″', '"'), Normalizer.Form.NFKC)
                        .replaceAll("[−–‐‑]", "-");
    }
}
