package io.firstlook.schemas.client;

import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** A failure of Kafka or the registry whose likely cure is known. Its message gives both. */
public final class KafkaTrouble extends KafkaException {
    private static final long serialVersionUID = 1;

    private final String fault;
    private final String cure;

    public KafkaTrouble(String fault, String cure, @Nullable Throwable cause) {
        super(fault.replaceFirst("\\.$", "") + ". " + cure, cause);
        this.fault = fault;
        this.cure = cure;
    }

    public String fault() {
        return fault;
    }

    public String cure() {
        return cure;
    }
}
