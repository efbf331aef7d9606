package io.firstlook.files.text;

import static java.util.Objects.requireNonNullElse;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns bytes into text, by the encoding that they mark or show. */
public final class Decoding {
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final int SAMPLE = 4096;

    /** By the first bytes, the longer marks first. */
    private static final List<Map.Entry<String, String>> MARKS = List.of(
            Map.entry("\377\376\0\0", "UTF-32LE"),
            Map.entry("\0\0\376\377", "UTF-32BE"),
            Map.entry("\377\376", "UTF-16LE"),
            Map.entry("\376\377", "UTF-16BE"));

    private Decoding() {}

    public static String text(String file, byte[] bytes, @Nullable Charset codePage, Consumer<String> doubt) {
        String head = head(bytes);
        Optional<Charset> wide = MARKS.stream()
                .filter(mark -> head.startsWith(mark.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .or(() -> unmarkedWide(head))
                .map(Charset::forName);
        String text = wide.isPresent()
                ? strictly(bytes, wide.get())
                        .orElseThrow(() -> new UnusableFile(
                                file + " is damaged or cut short: it is not whole " + wide.get() + " text."))
                : strictly(bytes, StandardCharsets.UTF_8).orElseGet(() -> inCodePage(bytes, codePage, doubt));
        if (text.chars().limit(SAMPLE).filter(letter -> letter < '\t').count()
                > Math.min(text.length(), SAMPLE) / 50 + 1) {
            throw new UnusableFile(file + " is neither text nor an xlsx workbook. Save it as CSV or xlsx.");
        }
        int start = 0;
        while (start < text.length() && text.charAt(start) == '\uFEFF') {
            start++;
        }
        // DOS ends a file with Ctrl-Z.
        return unfenced(text.substring(start, text.length() - (text.endsWith("\032") ? 1 : 0)));
    }

    /** Text copied from a chat or a wiki keeps its code fence. The lines keep their numbers. */
    private static String unfenced(String text) {
        return text.startsWith("```") ? text.replaceAll("(?m)^```\\w*$", "") : text;
    }

    /** The first bytes, one to a character. */
    public static String head(byte[] bytes) {
        return new String(bytes, 0, Math.min(bytes.length, SAMPLE), StandardCharsets.ISO_8859_1);
    }

    /** Headers are mostly ASCII, so the zero bytes of a wide encoding fall in a rhythm. */
    private static Optional<String> unmarkedWide(String head) {
        String rhythm = head.substring(0, Math.min(head.length(), 4))
                .replaceAll("[^\\x00]", "x")
                .replace('\0', '0');
        return Optional.ofNullable(
                Map.of("x0x0", "UTF-16LE", "0x0x", "UTF-16BE", "x000", "UTF-32LE", "000x", "UTF-32BE")
                        .get(rhythm));
    }

    private static Optional<String> strictly(byte[] bytes, Charset charset) {
        try {
            return Optional.of(
                    charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
        } catch (CharacterCodingException other) {
            return Optional.empty();
        }
    }

    private static String inCodePage(byte[] bytes, @Nullable Charset codePage, Consumer<String> doubt) {
        String lenient = new String(bytes, StandardCharsets.UTF_8);
        if (codePage == null && isMostlyUtf8(lenient)) {
            doubt.accept("a few bytes are not UTF-8, as the rest is, and are read as \uFFFD.");
            return lenient;
        }
        if (codePage == null) {
            doubt.accept(
                    "the text is not UTF-8, so its encoding is ambiguous. It is taken as windows-1252; --encoding gives another.");
        }
        return new String(bytes, requireNonNullElse(codePage, WINDOWS));
    }

    /** UTF-8 into which something has pasted a few bytes of a code page. Read as that, every other accent would be spoilt. */
    private static boolean isMostlyUtf8(String lenient) {
        return lenient.chars()
                        .filter(letter -> letter > 127)
                        .map(letter -> letter == '\uFFFD' ? -1 : 1)
                        .sum()
                >= 0;
    }
}
