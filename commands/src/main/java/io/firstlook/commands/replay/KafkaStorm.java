package io.firstlook.commands.replay;

import io.firstlook.replay.actual.StormLog;
import io.firstlook.schemas.Topic;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.UnreadableRecord;
import io.firstlook.schemas.client.LogReader;
import io.firstlook.schemas.records.AuditRecord;
import java.time.Instant;
import java.util.function.Predicate;

/** Reads all that the topics still hold of some AWCs' tickets, crews and audit. */
public final class KafkaStorm {
    private interface RecordReader<T> {
        void read(String awc, T value, Instant at);
    }

    private final StormLog log = new StormLog();
    private final Predicate<String> wanted;

    private KafkaStorm(Predicate<String> wanted) {
        this.wanted = wanted;
    }

    public static StormLog read(Topics topics, Predicate<String> awcs) {
        var storm = new KafkaStorm(awcs);
        storm.scan(topics.audit(), (awc, record, at) -> {
            if (record instanceof AuditRecord.Result run) {
                storm.log.ran(awc, run.at(), run.now(), run.settings());
            } else if (record instanceof AuditRecord.Line line) {
                storm.log.add(awc, line.logged());
            }
        });
        storm.scan(topics.tickets(), storm.log::addTicket);
        storm.scan(topics.crews(), storm.log::addCrew);
        return storm.log;
    }

    private <T> void scan(Topic<T> topic, RecordReader<T> reader) {
        topic.scan(record -> {
            String awc = LogReader.text(record.key());
            if (!awc.isEmpty() && wanted.test(awc)) {
                try {
                    reader.read(
                            awc,
                            topic.decode(record.headers(), record.value()),
                            Instant.ofEpochMilli(record.timestamp()));
                } catch (UnreadableRecord e) {
                    log.skipUnreadable();
                }
            }
        });
    }
}
