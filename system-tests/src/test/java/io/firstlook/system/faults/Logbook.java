package io.firstlook.system.faults;

import io.firstlook.planner.model.Position;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/** What the operators, crews and trackers have asked of the API, and what it has confirmed to them. */
record Logbook(
        Queue<Published> published,
        Queue<Placed> controls,
        Set<Lift> lifts,
        Set<Approved> approvals,
        Set<Divert> diverts,
        Set<Located> fixes,
        Set<Found> findings,
        Queue<Total> totals) {
    /** A line that the operator saw in a proposal, and was told is in the OMS. */
    record Published(String awc, String proposal, String crew, List<String> line) {}

    /** A control that the operator was told is in force. */
    record Placed(String awc, String key, long revision) {}

    record Lift(String awc, String key) {}

    /** A proposal or an offer that the operator asked to publish. */
    record Approved(String awc, String proposal) {}

    /** A first stop that the operator asked to take from its crew. */
    record Divert(String crew, String ticket) {}

    /** A fix that was sent, and that the API did not refuse. */
    record Located(String crew, Position position) {}

    /** A finding that its crew was told is recorded. */
    record Found(String awc, String ticket, String crew) {}

    /** What one instance counted at the end. */
    record Total(String awc, int findings, int poles) {}

    Logbook() {
        this(
                new ConcurrentLinkedQueue<>(),
                new ConcurrentLinkedQueue<>(),
                ConcurrentHashMap.newKeySet(),
                ConcurrentHashMap.newKeySet(),
                ConcurrentHashMap.newKeySet(),
                ConcurrentHashMap.newKeySet(),
                ConcurrentHashMap.newKeySet(),
                new ConcurrentLinkedQueue<>());
    }

    long findingsIn(String awc) {
        return findings.stream().filter(found -> found.awc().equals(awc)).count();
    }
}
