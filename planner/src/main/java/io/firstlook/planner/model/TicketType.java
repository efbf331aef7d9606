package io.firstlook.planner.model;

import java.util.Arrays;
import java.util.Optional;

/** A ticket's class, most urgent first. FPS is a call from fire, police or safety services. */
public enum TicketType {
    FPS1("FPS1"),
    FPS2("FPS2"),
    FPS3("FPS3"),
    CRITICAL("Critical"),
    SINGLE("Single"),
    NON_OUTAGE("NonOutage");

    private final String label;

    TicketType(String label) {
        this.label = label;
    }

    /** The spelling that files, the API and the console use. */
    public String label() {
        return label;
    }

    public boolean isEmergency() {
        return this == FPS1 || this == FPS2 || this == FPS3;
    }

    /** Ignores letter case, spaces and punctuation. An unknown class is empty: it may be an emergency. */
    public static Optional<TicketType> parse(String text) {
        String bare = text.replaceAll("[\\s\\h_.-]", "");
        return Arrays.stream(values())
                .filter(type -> type.label.equalsIgnoreCase(bare))
                .findFirst();
    }
}
