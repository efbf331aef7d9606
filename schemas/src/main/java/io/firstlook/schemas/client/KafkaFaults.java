package io.firstlook.schemas.client;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.utils.Utils;

/** Kafka's failures in words that say what to try. */
public final class KafkaFaults {
    private KafkaFaults() {}

    /** A client that cannot be built says only that; the setting at fault is named by the cause. */
    public static <T> T connecting(Supplier<T> client) {
        try {
            return client.get();
        } catch (KafkaException e) {
            throw new KafkaTrouble(
                    "kafka.servers or kafka.client cannot be used: " + reasons(requireNonNullElse(e.getCause(), e)),
                    "Correct that setting. A relative path starts from the configuration file's folder",
                    e);
        }
    }

    /** Waits until Kafka has taken a record, or else throws {@code otherwise} with the cause. */
    public static RecordMetadata confirm(Future<RecordMetadata> send, String otherwise) {
        try {
            return send.get();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            throw new KafkaException(otherwise + ": " + reasons(requireNonNullElse(e.getCause(), e)), e.getCause());
        }
    }

    public static <T> T await(CompletableFuture<T> answer, String source) {
        try {
            return answer.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof KafkaException known
                    ? known
                    : new KafkaException(source + " does not answer: " + e.getCause(), e);
        }
    }

    public static KafkaException silent(KafkaSettings kafka, Throwable cause) {
        Map<String, Object> client = kafka.admin();
        String servers = String.valueOf(client.get(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG));
        return new KafkaTrouble(
                "Kafka at " + servers + " does not answer",
                Arrays.stream(servers.split(",")).anyMatch(KafkaFaults::listens)
                        ? "Its port is open, so check that the listener speaks "
                                + client.getOrDefault(CommonClientConfigs.SECURITY_PROTOCOL_CONFIG, "PLAINTEXT")
                                + " (security.protocol in kafka.client), and that the addresses which it advertises can be reached"
                        : "Start Kafka, or correct kafka.servers",
                cause);
    }

    public static KafkaException refused(KafkaSettings kafka, Throwable cause) {
        String at = "Kafka at " + kafka.servers();
        if (cause instanceof SslAuthenticationException) {
            return new KafkaTrouble(
                    "TLS with " + at + " failed: " + reasons(cause),
                    "In kafka.client, ssl.truststore.location must hold the brokers' certificate authority, and ssl.keystore.location"
                            + " your certificate if they ask for one. Name the brokers as their certificates do",
                    cause);
        } else if (cause instanceof AuthenticationException) {
            return new KafkaTrouble(
                    at + " refused the login: " + cause.getMessage(),
                    cause instanceof SaslAuthenticationException
                            ? "Check the user and password in kafka.client's sasl.jaas.config"
                            : "Check sasl.mechanism and security.protocol in kafka.client",
                    cause);
        } else if (cause instanceof AuthorizationException) {
            return new KafkaTrouble(
                    at + " refused for lack of a right: " + cause.getMessage(),
                    "'firstlook doctor' prints the ACLs that are needed",
                    cause);
        }
        return new KafkaException(at + " refused: " + cause.getMessage(), cause);
    }

    /** The outermost message and the innermost, which is often the only one that names a file or a certificate. */
    public static String reasons(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        String outer = String.valueOf(failure.getMessage());
        String inner =
                root instanceof NoSuchFileException ? "there is no file " + root.getMessage() : root.getMessage();
        return inner == null || outer.contains(inner) ? outer : outer + " (" + inner + ")";
    }

    /** A listener that expects another protocol hangs up without a word, which the client takes for silence. */
    private static boolean listens(String server) {
        String host = Utils.getHost(server.strip());
        Integer port = Utils.getPort(server.strip());
        if (host == null || port == null) {
            return false;
        }
        try (var socket = new Socket()) {
            socket.connect(new InetSocketAddress(host, port), 1_000);
            return true;
        } catch (IOException closed) {
            return false;
        }
    }

    public static KafkaException missing(String topic) {
        return new KafkaException(
                "there is no topic " + topic + ". Check kafka.prefix, or create it with 'firstlook topics'");
    }
}
