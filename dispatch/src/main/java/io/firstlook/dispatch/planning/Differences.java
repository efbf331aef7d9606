package io.firstlook.dispatch.planning;

import io.firstlook.dispatch.facts.Lines;
import io.firstlook.dispatch.output.LineChange;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.plan.Pipeline;
import io.firstlook.planner.plan.Stop;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a plan would change in the OMS. */
public final class Differences {
    private Differences() {}

    public static List<LineChange> between(Lines lines, Snapshot snapshot, Collection<Pipeline> pipelines) {
        return grouped(pipelines.stream()
                .filter(pipeline -> snapshot.commitmentOf(pipeline.crew()).hold() == null)
                .filter(pipeline -> lines.is(
                        pipeline.crew(),
                        line -> line.write() == null
                                && !(line.inOms().isEmpty() && pipeline.stops().isEmpty())))
                .map(pipeline -> lines.of(pipeline.crew())
                        .changeTo(pipeline.stops().stream().map(Stop::tickets).toList()))
                .filter(change -> !change.line().equals(change.from()))
                .toList());
    }

    public static Collection<List<LineChange>> groups(List<LineChange> changes) {
        return changes.stream()
                .collect(Collectors.groupingBy(LineChange::group, TreeMap::new, Collectors.toList()))
                .values();
    }

    /** Whether the two would do the same, however their groups are numbered. */
    static boolean same(List<LineChange> some, List<LineChange> others) {
        return grouped(some).equals(grouped(others));
    }

    /** Numbers the groups from 1. Two lines are tied when a ticket leaves one for the other. */
    private static List<LineChange> grouped(List<LineChange> changes) {
        int[] leader = IntStream.range(0, changes.size()).toArray();
        Map<String, Integer> takers = new HashMap<>();
        for (int i = 0; i < changes.size(); i++) {
            for (String ticket : changes.get(i).line()) {
                takers.put(ticket, i);
            }
        }
        for (int i = 0; i < changes.size(); i++) {
            for (String ticket : changes.get(i).from()) {
                leader[leaderOf(takers.getOrDefault(ticket, i), leader)] = leaderOf(i, leader);
            }
        }
        Map<Integer, Integer> numbers = new HashMap<>();
        List<LineChange> grouped = new ArrayList<>();
        for (int i = 0; i < changes.size(); i++) {
            LineChange change = changes.get(i);
            int number = numbers.computeIfAbsent(leaderOf(i, leader), key -> numbers.size() + 1);
            grouped.add(new LineChange(change.crew(), change.from(), change.revision(), change.to(), number));
        }
        return List.copyOf(grouped);
    }

    private static int leaderOf(int line, int[] leader) {
        int at = line;
        while (leader[at] != at) {
            at = leader[at];
        }
        return at;
    }
}
