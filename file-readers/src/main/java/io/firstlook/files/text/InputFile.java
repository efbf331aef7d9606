package io.firstlook.files.text;

import static java.util.Objects.requireNonNullElse;

import com.glaforge.i18n.io.CharsetToolkit;
import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.XmlStreamReader;
import org.jspecify.annotations.Nullable;

/** A file's name and content, from disk or from an upload. Its form is told from the content, never from the name. */
public final class InputFile {
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private final String name;
    private final byte[] bytes;

    public InputFile(String name, byte[] bytes) {
        FileLimits.check(name, bytes.length, FileLimits.BYTES, "bytes");
        this.name = name;
        this.bytes = bytes;
    }

    /** Reads a file, or a pipe such as {@code /dev/stdin}. */
    public static InputFile at(Path path) {
        String name = path.toString();
        if (Files.isDirectory(path)) {
            throw new UnusableFile(name + " is a folder. Name a file in it.");
        }
        try (InputStream in = new BufferedInputStream(new FileInputStream(path.toFile()))) {
            FileLimits.check(name, Files.size(path), FileLimits.BYTES, "bytes");

            // A pipe has no size, and may have no end.
            return new InputFile(name, in.readNBytes(FileLimits.BYTES + 1));
        } catch (IOException fault) {
            throw new UnusableFile(
                    Files.exists(path) ? "cannot read " + fault.getMessage() : "there is no file " + name, fault);
        }
    }

    public String name() {
        return name;
    }

    /** The content as text, with no word of what was assumed. */
    public String text() {
        return text(null, note -> {});
    }

    /** The content as text. What is not Unicode is in {@code codePage}; with null, in Windows-1252, and {@code notes} is told. */
    public String text(@Nullable Charset codePage, Consumer<String> notes) {
        // The toolkit does not look at the last six bytes.
        var unmarked =
                new CharsetToolkit(Arrays.copyOf(bytes, bytes.length + 6), requireNonNullElse(codePage, WINDOWS));
        // Whatever its name, this reads any text, by its byte order mark or XML declaration if it has one.
        try (var reader = XmlStreamReader.builder()
                .setByteArray(bytes)
                .setCharset(unmarked.guessEncoding())
                .get()) {
            String text = IOUtils.toString(reader);
            if (codePage == null
                    && WINDOWS.name().equals(reader.getEncoding())
                    && text.chars().anyMatch(letter -> letter > 127)) {
                notes.accept(
                        "the text is not UTF-8, so its encoding is ambiguous. It is taken as windows-1252; --encoding gives another.");
            }
            // Text copied from a chat or a wiki keeps its code fence. The lines keep their numbers.
            return text.startsWith("```") ? text.replaceAll("(?m)^```\\w*$", "") : text;
        } catch (IOException unknown) {
            throw new UnusableFile(
                    name + " declares an encoding that cannot be read: " + unknown.getMessage(), unknown);
        }
    }

    /** Whether it begins with these bytes, given one to a character. */
    public boolean startsWith(String signature) {
        return signature.equals(
                new String(bytes, 0, Math.min(bytes.length, signature.length()), StandardCharsets.ISO_8859_1));
    }

    public byte[] bytes() {
        return bytes;
    }
}
