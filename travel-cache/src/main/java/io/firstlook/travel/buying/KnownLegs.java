package io.firstlook.travel.buying;

import io.firstlook.planner.model.Position;
import io.firstlook.planner.travel.Leg;
import io.firstlook.travel.roads.Hop;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The quotes that one AWC has at one moment. It never changes, so a run can rely on it. */
final class KnownLegs {
    static final KnownLegs NONE = new KnownLegs(Map.of());

    private final Map<Hop, Quote> quotes;
    private final Map<Position, Map<Position, Quote>> rows = new HashMap<>();

    KnownLegs(Map<Hop, Quote> quotes) {
        this.quotes = quotes;
        quotes.forEach((hop, quote) ->
                rows.computeIfAbsent(hop.from(), unused -> new HashMap<>()).put(hop.to(), quote));
    }

    KnownLegs with(Map<Hop, Quote> more) {
        Map<Hop, Quote> all = new HashMap<>(quotes);
        all.putAll(more);
        return new KnownLegs(all);
    }

    Map<Hop, Quote> all() {
        return quotes;
    }

    Map<Position, Quote> from(Position origin) {
        return rows.getOrDefault(origin, Map.of());
    }

    /** The sites that have been refused from a place with roads. Refusals from a crew on an island say nothing of the sites. */
    Set<Position> likelyIslands() {
        Set<Position> onTheNetwork = new HashSet<>();
        quotes.forEach((hop, quote) -> {
            if (!forbids(quote)) {
                onTheNetwork.add(hop.from());
                onTheNetwork.add(hop.to());
            }
        });
        return quotes.keySet().stream()
                .filter(hop -> onTheNetwork.contains(hop.from()) && !onTheNetwork.contains(hop.to()))
                .map(Hop::to)
                .collect(Collectors.toSet());
    }

    /** Staying put needs no quote. */
    boolean lacks(Hop hop) {
        return !hop.from().equals(hop.to()) && !quotes.containsKey(hop);
    }

    private static boolean forbids(Quote quote) {
        return quote instanceof Quote.Firm firm && firm.leg() instanceof Leg.Blocked;
    }
}
