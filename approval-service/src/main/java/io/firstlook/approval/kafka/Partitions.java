package io.firstlook.approval.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.kafka.common.utils.Utils;

/** Where Kafka's default partitioner puts an AWC's records. */
final class Partitions {
    private Partitions() {}

    static int of(String awc, int count) {
        return Utils.toPositive(Utils.murmur2(awc.getBytes(UTF_8))) % count;
    }
}
