package io.firstlook.system.faults;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * What was done behind Firstlook's back, for which the checker must allow.
 *
 * @param outages from each round of faults, or change of allocators, until every process was ready again
 * @param steps the true times during which some process's clock was behind
 * @param blinked tickets that left the OMS for a while, in a group too small to be told from real deletions
 * @param byHand tickets that a dispatcher put in a line in the OMS itself
 * @param rested the shifts that a supervisor ended
 */
record Mischief(Queue<Span> outages, Queue<Span> steps, Set<String> blinked, Set<String> byHand, Queue<Rest> rested) {
    static final Duration STEP = Duration.ofMinutes(2);

    record Span(Instant from, Instant until) {
        boolean covers(Instant time) {
            return !time.isBefore(from) && !time.isAfter(until);
        }
    }

    record Rest(String crew, Instant from) {}

    Mischief() {
        this(
                new ConcurrentLinkedQueue<>(),
                new ConcurrentLinkedQueue<>(),
                ConcurrentHashMap.newKeySet(),
                ConcurrentHashMap.newKeySet(),
                new ConcurrentLinkedQueue<>());
    }

    Mischief withOutages(List<Span> other) {
        return new Mischief(new ConcurrentLinkedQueue<>(other), steps, blinked, byHand, rested);
    }

    /** The latest that it can truly have been when a process read this time. */
    Instant atLatest(Instant read) {
        Instant ifBehind = read.plus(STEP);
        return steps.stream().anyMatch(step -> step.covers(ifBehind)) ? ifBehind : read;
    }
}
