package io.firstlook.files.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.ContentReference;
import com.fasterxml.jackson.core.io.IOContext;
import com.fasterxml.jackson.core.json.ByteSourceJsonBootstrapper;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedReader;
import org.apache.commons.io.input.CharacterFilterReader;
import org.apache.tika.ml.chardetect.StructuralEncodingRules;
import org.jspecify.annotations.Nullable;

/** A file's text. It is decoded as it is read, so that a file can be measured before any of it is held. */
public record FileText(InputFile file, Charset charset) {
    private static final int HEAD = 1 << 18;

    /** What is not Unicode is in {@code codePage}; with null, in Windows-1252, and {@code notes} is told. */
    public static FileText of(InputFile file, @Nullable Charset codePage, Consumer<String> notes) {
        byte[] bytes = file.bytes();
        Charset unicode = unicodeForm(file);
        if (!unicode.equals(UTF_8) || StructuralEncodingRules.checkAscii(bytes)) {
            return new FileText(file, unicode);
        }
        // Detectors that weigh letters misread short files, and take UTF-8 with one stray byte for Chinese.
        var utf8 = StructuralEncodingRules.utf8Stats(bytes);
        boolean isUtf8 = utf8.sequences() > 0 && utf8.errors() <= (codePage == null ? utf8.sequences() : 0);
        if (codePage == null && (!isUtf8 || utf8.errors() > 0)) {
            notes.accept(
                    isUtf8
                            ? "a few bytes are not UTF-8, as the rest is, and are read as \uFFFD."
                            : "the text is not UTF-8, so its encoding is ambiguous. It is taken as windows-1252; --encoding gives another.");
        }
        return new FileText(
                file, isUtf8 ? UTF_8 : Objects.requireNonNullElse(codePage, Charset.forName("windows-1252")));
    }

    /** Jackson tells UTF-8, 16 and 32 apart, with or without a byte order mark, in any text that starts in ASCII. */
    private static Charset unicodeForm(InputFile file) {
        var context = new IOContext(null, null, null, null, ContentReference.unknown(), false);
        try {
            return Charset.forName(new ByteSourceJsonBootstrapper(context, file.bytes(), 0, file.bytes().length)
                    .detectEncoding()
                    .getJavaName());
        } catch (IOException binary) {
            throw new UnusableFile(
                    file.name() + " is neither text nor an xlsx workbook. Save it as CSV or xlsx.", binary);
        }
    }

    /** From the start, without byte order marks, the Ctrl-Z with which DOS ends a file, or JSON's record separators. */
    public BufferedReader open() {
        // Text copied from a chat or a wiki keeps its code fence. The lines keep their numbers.
        return new BufferedReader(
                all(new BoundedReader(decoded(), 3)).equals("```")
                        ? new StringReader(all(decoded()).replaceAll("(?m)^```\\w*$", ""))
                        : decoded());
    }

    /** Enough of the text to tell its format by. */
    public String head() {
        return all(new BoundedReader(open(), HEAD));
    }

    private Reader decoded() {
        return new CharacterFilterReader(
                new InputStreamReader(new ByteArrayInputStream(file.bytes()), charset),
                letter -> letter == '\uFEFF' || letter == '\032' || letter == '\036');
    }

    static String all(Reader text) {
        try {
            return IOUtils.toString(text);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }
}
