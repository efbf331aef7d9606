package io.firstlook.dispatch.event;

/** What became of a write to the OMS. */
public enum WriteOutcome {
    /** The OMS has it, from this attempt or an earlier one. */
    WRITTEN,
    /** The OMS refused it. That is no outage. */
    REJECTED,
    /** The OMS could not be reached before the write's deadline. Fail-safe begins, and its feed shows what became of the write. */
    UNREACHABLE,
    /** Its deadline passed before it was tried, or with no word of it. */
    EXPIRED
}
