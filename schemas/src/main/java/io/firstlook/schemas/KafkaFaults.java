package io.firstlook.schemas;

import static java.util.Objects.requireNonNullElse;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;

/** Kafka's failures in words that say what to try. */
final class KafkaFaults {
    private KafkaFaults() {}

    /** A client that cannot be built says only that; the setting at fault is named by the cause. */
    static <T> T connecting(Supplier<T> client) {
        try {
            return client.get();
        } catch (KafkaException e) {
            throw new KafkaException(
                    "kafka.servers or kafka.client cannot be used: "
                            + requireNonNullElse(e.getCause(), e).getMessage(),
                    e);
        }
    }

    static <T> T await(CompletableFuture<T> answer, String source) {
        try {
            return answer.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof KafkaException known
                    ? known
                    : new KafkaException(source + " does not answer: " + e.getCause(), e);
        }
    }

    static KafkaException silent(KafkaSettings kafka, Throwable cause) {
        return new KafkaException(
                "Kafka at " + kafka.servers()
                        + " does not answer. Check kafka.servers, and any security settings in kafka.client",
                cause);
    }

    static KafkaException refused(KafkaSettings kafka, Throwable cause) {
        return new KafkaException("Kafka at " + kafka.servers() + " refused: " + cause.getMessage(), cause);
    }

    static KafkaException missing(String topic) {
        return new KafkaException(
                "there is no topic " + topic + ". Check kafka.prefix, or create it with 'firstlook topics'");
    }
}
