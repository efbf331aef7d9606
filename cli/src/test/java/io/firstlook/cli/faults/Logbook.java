package io.firstlook.cli.faults;

import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/** What the API has confirmed to the operators, and what they have asked it to lift. */
record Logbook(Queue<Published> published, Queue<Placed> controls, Set<Lift> lifts) {
    /** A line that the operator saw in a proposal, and was told is in the OMS. */
    record Published(String awc, String proposal, String crew, List<String> line) {}

    /** A control that the operator was told is in force. */
    record Placed(String awc, String key, long revision) {}

    record Lift(String awc, String key) {}

    Logbook() {
        this(new ConcurrentLinkedQueue<>(), new ConcurrentLinkedQueue<>(), ConcurrentHashMap.newKeySet());
    }
}
