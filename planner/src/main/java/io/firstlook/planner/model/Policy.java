package io.firstlook.planner.model;

import java.util.Locale;

/** The ways to plan. */
public enum Policy {
    /** The paper's method: k exact matchings, one after another. */
    MATCHING,
    /** Routes the whole backlog, and proposes the first k stops. */
    LOOKAHEAD,
    /** Business as usual: each idle crew in turn takes the nearest ticket. */
    NEAREST,
    /** Each idle crew in turn takes the weightiest ticket. */
    PRIORITY;

    /** The spelling that flags, files and the API use. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
