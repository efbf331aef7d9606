package io.firstlook.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.firstlook.schemas.client.KafkaFaults;
import io.firstlook.schemas.client.LogReader;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.avro.Schema;

/** The schemas topic. Each process puts its schemas there before it writes, so that an older one can read its records. */
final class SchemaLog {
    private final Topics topics;
    private final Executor reader = new ThreadPoolExecutor(0, 1, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>());
    private final SchemaCache schemas =
            new SchemaCache(reference -> CompletableFuture.supplyAsync(() -> find(reference), reader));

    SchemaLog(Topics topics) {
        this.topics = topics;
    }

    /** Whether {@link #decode} would have to wait for the topic, which is then read in the background. */
    boolean awaits(Format<?> format, byte[] value) {
        String reference = format.foreignSchemaOf(value);
        return reference != null && schemas.awaits(reference);
    }

    <T> T decode(Format<T> format, byte[] value) {
        String reference = format.foreignSchemaOf(value);
        return reference == null
                ? format.decode(value)
                : format.decode(
                        KafkaFaults.await(schemas.get(reference), topics.schemas()), value, Format.HEADER_BYTES);
    }

    private Schema find(String reference) {
        Map<String, byte[]> published = new HashMap<>();
        try (var log = new LogReader(topics.settings(), topics.schemas())) {
            log.readToEnd(record -> published.put(LogReader.text(record.key()), record.value()));
        }
        byte[] text = published.get(reference);
        if (text == null) {
            throw new UnreadableRecord("its schema, " + reference + ", is not in " + topics.schemas()
                    + ". If a later release wrote it, run that release's 'firstlook topics'");
        }
        return SchemaCache.parse(new Schema.Parser(), reference, new String(text, UTF_8));
    }
}
