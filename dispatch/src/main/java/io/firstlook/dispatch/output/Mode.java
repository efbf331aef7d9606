package io.firstlook.dispatch.output;

/** Who is in charge of an AWC. */
public enum Mode {
    PROPOSING,
    /** The operator's choice: no proposals and no write-back. */
    MANUAL,
    /** The system's choice, while the OMS cannot be followed or written to. */
    FAIL_SAFE
}
