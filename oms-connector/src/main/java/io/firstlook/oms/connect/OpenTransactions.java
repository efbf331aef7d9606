package io.firstlook.oms.connect;

import io.firstlook.oms.mapping.Table;
import io.firstlook.oms.mirror.Subject;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Each table has its own topic, so a transaction arrives in pieces. This knows who must wait for the rest. */
final class OpenTransactions {
    /** So many are told apart. Older ones wait as one, until the topics have been read to their end. */
    static final int MOST = 10_000;

    private final Duration settle;
    private final Map<String, Open> open = new LinkedHashMap<>();
    private final Open overflow = new Open();
    private final Deque<String> ended = new ArrayDeque<>();

    private static final class Open {
        final Set<Subject> touched = new HashSet<>();
        final Map<Table, Set<Long>> seen = new EnumMap<>(Table.class);
        Map<Table, Integer> expected = Map.of();
        Instant heardAt = Instant.MIN;

        boolean isWhole() {
            return expected.entrySet().stream()
                    .allMatch(
                            count -> seen.getOrDefault(count.getKey(), Set.of()).size() >= count.getValue());
        }
    }

    OpenTransactions(Duration settle) {
        this.settle = settle;
    }

    void change(Table table, Change change, Set<Subject> touched, Instant now) {
        // A change to a ticket alone is whole in itself.
        boolean concernsCrew = touched.stream().anyMatch(Subject::isCrew);
        if (concernsCrew || !change.transaction().isEmpty()) {
            Open transaction = heard(change.transaction().isEmpty() ? "at " + now : change.transaction(), now);
            transaction.seen.computeIfAbsent(table, unused -> new HashSet<>()).add(change.order());
            transaction.touched.addAll(concernsCrew ? touched : Set.of());
        }
    }

    /** @param counts of the transaction's changes to each mapped table */
    void end(String id, Map<Table, Integer> counts, Instant now) {
        heard(id, now).expected = counts;
        ended.add(id);
        if (ended.size() > MOST) {
            ended.remove();
        }
    }

    /**
     * Forgets the transactions that are whole, as are all before them, and returns whom the others concern.
     *
     * @param caughtUp whether silence means that no more is coming
     */
    Set<Subject> held(Instant now, boolean caughtUp) {
        if (caughtUp) {
            open.values()
                    .removeIf(transaction -> !transaction.heardAt.plus(settle).isAfter(now));
            if (!overflow.heardAt.plus(settle).isAfter(now)) {
                overflow.touched.clear();
            }
        }
        while (!ended.isEmpty()
                && (!open.containsKey(ended.peek()) || open.get(ended.peek()).isWhole())) {
            open.remove(ended.remove());
        }
        return Stream.concat(Stream.of(overflow), open.values().stream())
                .flatMap(transaction -> transaction.touched.stream())
                .collect(Collectors.toSet());
    }

    int size() {
        return Math.max(open.size(), ended.size());
    }

    private Open heard(String id, Instant now) {
        Open transaction = open.computeIfAbsent(id, unused -> new Open());
        transaction.heardAt = now;
        if (open.size() > MOST) {
            Iterator<Open> oldest = open.values().iterator();
            overflow.touched.addAll(oldest.next().touched);
            overflow.heardAt = now;
            oldest.remove();
        }
        return transaction;
    }
}
