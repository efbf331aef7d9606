package io.firstlook.benchmarks.load;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The emergencies that the generator has given one AWC, and the answers that it still awaits. */
final class Emergencies {
    /** With these left unpublished, a run differs from the OMS whichever one ends, and so raises a proposal. */
    private static final int KEPT = 2;

    private final Map<String, Sample> arriving = new HashMap<>();
    private final Map<String, Sample> ending = new HashMap<>();
    private final Deque<String> planned = new ArrayDeque<>();

    synchronized void arrives(String ticket, Sample sample) {
        arriving.put(ticket, sample);
    }

    /** Chooses one that the newest proposal holds, if there is one to spare. */
    synchronized Optional<String> end(Sample sample) {
        if (planned.size() <= KEPT) {
            return Optional.empty();
        }
        String ticket = planned.removeFirst();
        ending.put(ticket, sample);
        return Optional.of(ticket);
    }

    /** A proposal answers an arrival by holding its ticket, and an ending by no longer holding it. */
    synchronized void proposed(Set<String> tickets) {
        planned.retainAll(tickets);
        Stream.concat(
                        arriving.keySet().stream().filter(tickets::contains),
                        ending.keySet().stream().filter(ticket -> !tickets.contains(ticket)))
                .toList()
                .forEach(this::answered);
    }

    synchronized void answered(String ticket) {
        Sample arrival = arriving.remove(ticket);
        if (arrival != null) {
            arrival.answer();
            planned.add(ticket);
        }
        Sample end = ending.remove(ticket);
        if (end != null) {
            end.answer();
        }
    }
}
