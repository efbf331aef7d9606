package io.firstlook.dispatch.output;

/** Why a run started. */
public enum Trigger {
    START,
    CADENCE,
    OPERATOR,
    CONTROL,
    /** A crew became available, or is down to its last stop. */
    CREW_NEEDS_WORK,
    /** A crew left, went off shift or declined a job, or its line was changed in the OMS. */
    CREW_CHANGED,
    EMERGENCY,
    TICKET_FOR_IDLE_CREW,
    PLANNED_TICKET_ENDED,
    BETTER_TRAVEL_TIMES,
    /** The last proposal was not published within T. */
    PROPOSAL_EXPIRED,
    PUBLISH_REFUSED,
    /** A write that the last run had to plan around has come back. */
    WRITE_SETTLED,
    RECOVERY,
    /** Under {@code lookahead}, a ticket arrived that is far larger than a stop that a crew would drive on to. */
    LARGE_OUTAGE
}
