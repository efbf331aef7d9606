package io.firstlook.travel.buying;

import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.plan.Stop;
import io.firstlook.planner.travel.Estimate;
import io.firstlook.planner.travel.TravelTimes;
import io.firstlook.travel.roads.Hop;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Picks the legs that can change a plan. Every leg that is not known is taken to be as quick as can be hoped. If the best plan
 * under that hope uses only known legs, no other leg can improve on it. Until then its unknown legs are worth buying, and so
 * are their rivals: the legs that the planner turns to if those prove to be slow.
 */
record CandidateLegs(Function<TravelTimes, Plan> planning, TravelSource source, Estimate standIn) {
    /** More rivals mean fewer trips to the service, and more legs bought in vain. */
    private static final int RIVALS = 8;

    /** Keeps one round small, so that the allowance is checked often. */
    private static final int MOST_ISLAND_LEGS = 300;

    /** Empty once the plan has settled. Later stops wait for earlier ones, since their legs start where those end. */
    Set<Hop> next(KnownLegs known) {
        var speeds = new SpeedBounds(known, standIn);
        Estimate hope = speeds.hope();
        Plan plan = planning.apply(new QuotedTimes(known, source, standIn, hope));
        int step = firstUnknownStep(plan, known);
        Set<Hop> wanted = new LinkedHashSet<>();
        KnownLegs supposed = known;
        for (int round = 0; ; round++) {
            Map<Hop, Quote> slow = suppose(unknownStops(plan, supposed, step), speeds.fear());
            wanted.addAll(slow.keySet());
            if (slow.isEmpty() || round == RIVALS) {
                return wanted;
            }
            supposed = supposed.with(slow);
            plan = planning.apply(new QuotedTimes(supposed, source, standIn, hope));
        }
    }

    /**
     * What must be known before a plan is shown: its own legs, and those from all its anchors to a site that has had no road from
     * any so far. Without them, a ticket on an island would seem to be merely waiting.
     */
    static Set<Hop> unknownIn(Plan plan, KnownLegs known) {

        List<Position> anchors = anchorsOf(plan);
        Stream<Hop> toIslands = known.likelyIslands().stream()
                .flatMap(site -> anchors.stream().map(anchor -> new Hop(anchor, site)))
                .filter(known::lacks)
                .limit(MOST_ISLAND_LEGS);
        return Stream.concat(plan.stops().map(Hop::of).filter(known::lacks), toIslands)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** Where the legs of a plan start or end, and so where a new one would start. */
    static List<Position> anchorsOf(Plan plan) {
        return plan.stops()
                .flatMap(stop -> Stream.of(stop.from().position(), stop.position()))
                .distinct()
                .toList();
    }

    private static int firstUnknownStep(Plan plan, KnownLegs known) {
        int steps = plan.pipelines().stream()
                .mapToInt(pipeline -> pipeline.stops().size())
                .max()
                .orElse(0);
        return IntStream.rangeClosed(1, steps)
                .filter(step -> !unknownStops(plan, known, step).isEmpty())
                .findFirst()
                .orElse(0);
    }

    private static List<Stop> unknownStops(Plan plan, KnownLegs known, int steps) {
        return plan.pipelines().stream()
                .flatMap(pipeline -> pipeline.stops().stream().limit(steps))
                .filter(stop -> known.lacks(Hop.of(stop)))
                .toList();
    }

    private static Map<Hop, Quote> suppose(List<Stop> stops, Estimate fear) {
        Map<Hop, Quote> quotes = new LinkedHashMap<>();
        stops.forEach(stop -> quotes.put(Hop.of(stop), new Quote.Firm(fear.leg(stop.from(), stop.place()))));
        return quotes;
    }
}
