package io.firstlook.demo.tables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Goes through every line that the crews have had, a transaction at a time, looking for what must never happen. */
final class LineHistory {
    private static final Set<String> IN_LINE = Set.of("assigned", "en_route", "on_site");
    private static final Set<String> CREWS_OWN_END = Set.of("cleared", "declined");

    private final Map<Long, Entry> outstanding = new HashMap<>();
    private final Set<String> cleared = new HashSet<>();
    private final List<String> withTwoCrews = new ArrayList<>();
    private final List<String> frozenMoved = new ArrayList<>();

    /**
     * One state of one assignment.
     *
     * @param excused whether something outside dispatch may have ended it
     */
    record Entry(
            long transaction,
            long assignment,
            String crew,
            String ticket,
            int position,
            String state,
            boolean excused) {}

    private LineHistory() {}

    static LineHistory of(List<Entry> entries) {
        var history = new LineHistory();
        entries.stream()
                .collect(Collectors.groupingBy(Entry::transaction, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(history::commit);
        return history;
    }

    List<String> withTwoCrews() {
        return List.copyOf(withTwoCrews);
    }

    List<String> frozenMoved() {
        return List.copyOf(frozenMoved);
    }

    private void commit(List<Entry> transaction) {
        List<Entry> frozen = transaction.stream()
                .map(Entry::crew)
                .distinct()
                .flatMap(crew -> firstStop(crew).stream())
                .toList();
        transaction.forEach(this::apply);
        transaction.stream().map(Entry::ticket).distinct().forEach(this::checkOneCrew);
        frozen.forEach(stop -> checkStillFirst(stop, transaction));
    }

    private void apply(Entry entry) {
        if (IN_LINE.contains(entry.state())) {
            outstanding.put(entry.assignment(), entry);
        } else if (outstanding.remove(entry.assignment()) != null
                && entry.state().equals("cleared")
                && !cleared.add(entry.ticket())) {
            withTwoCrews.add(entry.ticket() + " was cleared a second time, by " + entry.crew());
        }
    }

    private void checkOneCrew(String ticket) {
        Set<String> crews = outstanding.values().stream()
                .filter(entry -> entry.ticket().equals(ticket))
                .map(Entry::crew)
                .collect(Collectors.toCollection(TreeSet::new));
        if (crews.size() > 1) {
            withTwoCrews.add(ticket + " was with " + String.join(" and ", crews));
        }
    }

    private void checkStillFirst(Entry stop, List<Entry> transaction) {
        boolean stays = firstStop(stop.crew())
                .filter(first -> first.ticket().equals(stop.ticket()))
                .isPresent();
        boolean ended = transaction.stream()
                .filter(entry -> entry.assignment() == stop.assignment() && !IN_LINE.contains(entry.state()))
                .anyMatch(entry -> entry.excused() || CREWS_OWN_END.contains(entry.state()));
        if (!stays && !ended) {
            frozenMoved.add(stop.crew() + " lost its first stop " + stop.ticket());
        }
    }

    private Optional<Entry> firstStop(String crew) {
        return outstanding.values().stream()
                .filter(entry -> entry.crew().equals(crew))
                .min(Comparator.comparingInt(Entry::position));
    }
}
