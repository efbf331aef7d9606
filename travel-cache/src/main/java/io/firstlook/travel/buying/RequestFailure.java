package io.firstlook.travel.buying;

/** A request that failed. The message is for the operator. It has no cause, since a client's own error may hold the key. */
public final class RequestFailure extends Exception {
    private static final long serialVersionUID = 1;

    /** What went wrong, which decides what is done about it. */
    public enum Kind {
        /** The server could not be reached, or said that it had failed. */
        FAILED,
        /** The reply broke off or made no sense. */
        GARBLED,
        /** No reply came in time. */
        STALLED,
        /** A key, a quota, a cap or a setting stands in the way, so asking again soon is no use. */
        REFUSED,
        /** The request was too large, or one of its points spoilt it for the rest. */
        INDIGESTIBLE;

        /** Whether the server may have done the work, and charged for it. */
        public boolean mayBeBilled() {
            return this == GARBLED || this == STALLED;
        }

        boolean isWorthRetrying() {
            return this == FAILED || this == GARBLED;
        }
    }

    private final Kind kind;

    public RequestFailure(Kind kind, String message) {
        super(message, null, false, false);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }

    public String why() {
        return String.valueOf(getMessage());
    }
}
