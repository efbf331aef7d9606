package io.firstlook.schemas;

import org.apache.kafka.common.errors.SerializationException;

/** A record that no retry will make readable. The message says what is wrong with it. */
public final class UnreadableRecord extends SerializationException {
    private static final long serialVersionUID = 1;

    UnreadableRecord(String message) {
        super(message);
    }

    UnreadableRecord(String message, Throwable cause) {
        super(message, cause);
    }
}
