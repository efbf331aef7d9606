package io.firstlook.schemas;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;

/** The committed schemas, which ship in the jar as {@code NAME.vN.avsc}. */
final class SchemaFiles {
    private static final Map<String, Map<Long, Schema>> LOADED = new ConcurrentHashMap<>();

    private SchemaFiles() {}

    /** By fingerprint. */
    static Map<Long, Schema> versionsOf(String format) {
        return LOADED.computeIfAbsent(format, SchemaFiles::load);
    }

    private static Map<Long, Schema> load(String format) {
        Map<Long, Schema> versions = new HashMap<>();
        for (int version = 1; ; version++) {
            String file = "/avro/" + format + ".v" + version + ".avsc";
            try (InputStream text = SchemaFiles.class.getResourceAsStream(file)) {
                if (text == null) {
                    return versions;
                }
                Schema schema = new Schema.Parser().parse(text);
                versions.put(SchemaNormalization.parsingFingerprint64(schema), schema);
            } catch (IOException e) {
                throw new UncheckedIOException("cannot read " + file, e);
            }
        }
    }
}
