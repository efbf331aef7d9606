package io.firstlook.oms.mapping;

import java.util.Locale;

/** The three kinds of row that Firstlook reads. */
public enum Table {
    TICKETS,
    CREWS,
    ASSIGNMENTS;

    /** The spelling in the configuration and in messages. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
