package io.firstlook.oms.cdc;

import io.debezium.embedded.Connect;
import io.debezium.engine.DebeziumEngine;
import io.debezium.engine.RecordChangeEvent;
import io.debezium.engine.format.ChangeEventFormat;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Function;
import org.apache.kafka.connect.source.SourceRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One run of Debezium, on a thread of its own. */
final class DebeziumRunner implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(DebeziumRunner.class);
    private static final int CLOSING_ATTEMPTS = 600;
    private static final long CLOSING_MILLIS = 2_000;

    private final DebeziumEngine<RecordChangeEvent<SourceRecord>> engine;
    private final Thread thread;
    private volatile @Nullable Throwable failure;

    /** @param consumer takes a batch, and returns the last record that is now durable, if any */
    DebeziumRunner(Properties properties, Function<List<SourceRecord>, Optional<SourceRecord>> consumer) {
        engine = DebeziumEngine.create(ChangeEventFormat.of(Connect.class))
                .using(properties)
                .using((success, message, error) -> failure = error)
                .notifying((events, committer) -> {
                    List<SourceRecord> records =
                            events.stream().map(RecordChangeEvent::record).toList();
                    Optional<SourceRecord> durable = consumer.apply(records);
                    if (durable.isPresent()) {
                        // Only now may the database discard its log up to there.
                        committer.markProcessed(events.get(records.lastIndexOf(durable.get())));
                        committer.markBatchFinished();
                    }
                })
                .build();
        thread = new Thread(engine, "firstlook-cdc");
        thread.setDaemon(true);
        thread.start();
    }

    void requireRunning() throws IOException {
        if (!thread.isAlive()) {
            throw new IOException("the change stream ended", failure);
        }
    }

    /** Debezium takes most of a minute to give up on a connection that is cut, and its successor cannot wait that long. */
    @Override
    public void close() {
        var closer = new Thread(this::stop, "firstlook-cdc-closer");
        closer.setDaemon(true);
        closer.start();
        try {
            closer.join(CLOSING_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** It refuses to close while it is starting, so this may have to ask several times. */
    private void stop() {
        try {
            for (int attempt = 0; attempt < CLOSING_ATTEMPTS && thread.isAlive(); attempt++) {
                try {
                    engine.close();
                } catch (IOException | IllegalStateException e) {
                    LOG.trace("Debezium cannot close yet", e);
                }
                thread.join(100);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
