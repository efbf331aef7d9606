package io.firstlook.approval.access;

import java.util.Locale;

/** Each role may do all that the ones before it may. */
public enum Role {
    /** Sees the board and the audit. */
    VIEWER,
    /** Publishes, and sets controls. */
    OPERATOR,
    /** Uploads rosters and OMS rows. */
    ADMIN;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean covers(Role needed) {
        return compareTo(needed) >= 0;
    }
}
