package io.firstlook.allocator;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.firstlook.schemas.Topic;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/**
 * A record of the events topic is an input's own bytes, with a header that says where and when it stood. So the topic needs no
 * schema of its own, and a dead letter has the original.
 */
final class InputHeaders {
    private static final String HEADER = "firstlook.origin";
    private static final Pattern FORM = Pattern.compile("(\\S+) (\\d{1,9}) (\\d{1,18}) (\\d{1,18})");

    /** The most that eighteen digits hold. */
    private static final long LATEST = 999_999_999_999_999_999L;

    private InputHeaders() {}

    static Headers headersFor(ConsumerRecord<byte[], byte[]> input) {
        var headers = new RecordHeaders();
        String origin = input.topic() + " " + input.partition() + " " + input.offset() + " "
                + Math.min(input.timestamp(), LATEST);
        headers.add(HEADER, origin.getBytes(UTF_8));
        Header schema = input.headers().lastHeader(Topic.SCHEMA_HEADER);
        if (schema != null && schema.value() != null && schema.value().length <= Byte.MAX_VALUE) {
            headers.add(schema);
        }
        return headers;
    }

    /** The input that an event carries. One that was written straight to the events topic stands for itself. */
    static ConsumerRecord<byte[], byte[]> of(Record<String, byte[]> event, ProcessorContext<?, ?> context) {
        byte[] key = event.key() == null ? null : event.key().getBytes(UTF_8);
        Header header = event.headers().lastHeader(HEADER);
        String origin = header == null || header.value() == null ? "" : new String(header.value(), UTF_8);
        Matcher parts = FORM.matcher(origin);
        if (!parts.matches()) {
            return asRead(event.withKey(key), context);
        }
        Headers headers = new RecordHeaders(event.headers().toArray()).remove(HEADER);
        var input = new Record<>(key, event.value(), Long.parseLong(parts.group(4)), headers);
        return at(parts.group(1), Integer.parseInt(parts.group(2)), Long.parseLong(parts.group(3)), input);
    }

    /** The record in hand, where it stands. */
    static ConsumerRecord<byte[], byte[]> asRead(Record<byte[], byte[]> record, ProcessorContext<?, ?> context) {
        var at = context.recordMetadata().orElseThrow();
        return at(at.topic(), at.partition(), at.offset(), record);
    }

    private static ConsumerRecord<byte[], byte[]> at(
            String topic, int partition, long offset, Record<byte[], byte[]> record) {
        return new ConsumerRecord<>(
                topic,
                partition,
                offset,
                record.timestamp(),
                TimestampType.CREATE_TIME,
                -1,
                -1,
                record.key(),
                record.value(),
                record.headers(),
                Optional.empty());
    }
}
