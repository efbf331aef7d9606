package io.firstlook.travel.buying;

import io.firstlook.planner.model.Position;
import io.firstlook.travel.roads.Hop;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Packs wanted legs into requests. A service times every origin of a request to every destination. */
final class Batches {
    private Batches() {}

    static List<List<Hop>> of(Collection<? extends Hop> hops, MatrixApi.Terms terms) {
        Collection<List<Hop>> rows = grouped(hops, Hop::from);
        if (!terms.billed()) {
            return blocks(rows.stream().flatMap(List::stream).toList(), terms.mostPoints());
        }
        Collection<List<Hop>> columns = grouped(hops, Hop::to);
        return (columns.size() < rows.size() ? columns : rows)
                .stream()
                        .flatMap(line -> blocks(line, terms.mostPoints()).stream())
                        .toList();
    }

    private static Collection<List<Hop>> grouped(Collection<? extends Hop> hops, Function<Hop, Position> end) {
        return hops.stream()
                .collect(Collectors.groupingBy(end, LinkedHashMap::new, Collectors.<Hop>toList()))
                .values();
    }

    private static List<List<Hop>> blocks(List<Hop> hops, int mostPoints) {
        List<List<Hop>> blocks = new ArrayList<>();
        Set<Position> origins = new HashSet<>();
        Set<Position> destinations = new HashSet<>();
        for (Hop hop : hops) {
            origins.add(hop.from());
            destinations.add(hop.to());
            if (blocks.isEmpty() || origins.size() > mostPoints || destinations.size() > mostPoints) {
                blocks.add(new ArrayList<>());
                origins.retainAll(Set.of(hop.from()));
                destinations.retainAll(Set.of(hop.to()));
            }
            blocks.get(blocks.size() - 1).add(hop);
        }
        return blocks;
    }
}
