package io.firstlook.approval.access;

import java.util.Locale;

/** Each role but a tracker's may do all that the ones before it may. */
public enum Role {
    /** Sees the board and the audit. */
    VIEWER,
    /** Publishes, and sets controls. */
    OPERATOR,
    /** Uploads rosters and OMS rows. */
    ADMIN,
    /** Sends positions, as an operator may too, and can do nothing else. */
    TRACKER;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean covers(Role needed) {
        return this == TRACKER ? needed == TRACKER : compareTo(needed == TRACKER ? OPERATOR : needed) >= 0;
    }
}
