package io.firstlook.oms.mapping;

/** A row, record or reply that cannot be understood. The message is for the operator. */
public final class Unreadable extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public Unreadable(String message) {
        super(message);
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
