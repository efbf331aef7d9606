package io.firstlook.dispatch.event;

/** Why a ticket is no longer this AWC's to assess. */
public enum Ending {
    ASSESSED,
    CLOSED,
    /** To another AWC. */
    MOVED,
    DELETED
}
