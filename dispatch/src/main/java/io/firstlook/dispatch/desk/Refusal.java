package io.firstlook.dispatch.desk;

import io.firstlook.dispatch.output.Answer;

/** A request cannot be met. It is thrown before the request has changed anything. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Answer.Fault fault;
    private final String reason;

    private Refusal(Answer.Fault fault, String reason) {
        super(reason, null, false, false);
        this.fault = fault;
        this.reason = reason;
    }

    public static Refusal unknown(String reason) {
        return new Refusal(Answer.Fault.UNKNOWN, reason);
    }

    public static Refusal conflict(String reason) {
        return new Refusal(Answer.Fault.CONFLICT, reason);
    }

    public static Refusal invalid(String reason) {
        return new Refusal(Answer.Fault.INVALID, reason);
    }

    public Answer.Refused answer() {
        return new Answer.Refused(fault, reason);
    }
}
