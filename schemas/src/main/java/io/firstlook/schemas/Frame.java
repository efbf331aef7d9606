package io.firstlook.schemas;

import java.nio.ByteBuffer;
import java.util.UUID;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * Confluent's framing: where the registry keeps a value's schema, and where its Avro body starts.
 *
 * @param schema {@code ids/N} or {@code guids/G}
 */
record Frame(String schema, int start) {
    private static final int PREFIX_BYTES = 1 + Integer.BYTES;
    private static final int GUID_HEADER_BYTES = 17;

    static byte[] prefix(int id) {
        return ByteBuffer.allocate(PREFIX_BYTES).put((byte) 0).putInt(id).array();
    }

    /** Null if the value is not framed so. */
    static @Nullable Frame of(Headers headers, byte[] value) {
        Header header = headers.lastHeader(Topic.SCHEMA_HEADER);
        if (header != null
                && header.value() != null
                && header.value().length == GUID_HEADER_BYTES
                && header.value()[0] == 1) {
            ByteBuffer guid = ByteBuffer.wrap(header.value(), 1, GUID_HEADER_BYTES - 1);
            return new Frame("guids/" + new UUID(guid.getLong(), guid.getLong()), 0);
        }
        return value.length >= PREFIX_BYTES && value[0] == 0
                ? new Frame("ids/" + ByteBuffer.wrap(value).getInt(1), PREFIX_BYTES)
                : null;
    }
}
