package io.firstlook.schemas;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;

/** The committed schemas, which ship in the jar as {@code NAME.vN.avsc}. */
final class SchemaFiles {
    private static final Map<String, List<Schema>> LOADED = new ConcurrentHashMap<>();

    private SchemaFiles() {}

    /** Oldest first. */
    static List<Schema> versionsOf(String format) {
        return LOADED.computeIfAbsent(format, SchemaFiles::load);
    }

    private static List<Schema> load(String format) {
        List<Schema> versions = new ArrayList<>();
        while (true) {
            String file = "/avro/" + format + ".v" + (versions.size() + 1) + ".avsc";
            try (InputStream text = SchemaFiles.class.getResourceAsStream(file)) {
                if (text == null) {
                    return List.copyOf(versions);
                }
                versions.add(new Schema.Parser().parse(text));
            } catch (IOException e) {
                throw new UncheckedIOException("cannot read " + file, e);
            }
        }
    }
}
