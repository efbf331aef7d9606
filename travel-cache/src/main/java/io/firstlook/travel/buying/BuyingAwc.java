package io.firstlook.travel.buying;

import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.travel.Estimate;
import io.firstlook.planner.travel.Roads;
import io.firstlook.planner.travel.TravelTimes;
import io.firstlook.travel.roads.AwcTimes;
import io.firstlook.travel.roads.Hop;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;

/** One AWC's dealings with a matrix service: it plans, buys what could change the plan, and repeats until that is nothing. */
final class BuyingAwc implements AwcTimes {
    /** A new ticket may never be chosen, so little is spent on it ahead of a run. */
    private static final int BILLED_PREFETCH = 2;

    private static final int FREE_PREFETCH = 25;

    private final MatrixApi.Terms terms;
    private final CircuitBreaker breaker;
    private final AwcLegs legs;
    private final LegBudget budget;
    private List<Position> anchors = List.of();
    private volatile boolean cutShort;

    BuyingAwc(MatrixApi.Terms terms, CircuitBreaker breaker, AwcLegs legs) {
        this.terms = terms;
        this.breaker = breaker;
        this.legs = legs;
        this.budget = new LegBudget(terms.billed());
    }

    @Override
    public TravelTimes atHand(Estimate standIn) {
        return new QuotedTimes(legs.current(), terms.traits().source(), standIn, standIn);
    }

    /** Always improvable: even if every chosen leg is known, one that is not may be quicker than its estimate. */
    @Override
    public Attempt attempt(Function<TravelTimes, Plan> planning, Estimate standIn) {
        return new Attempt(Roads.Planned.on(atHand(standIn), planning), true);
    }

    @Override
    public Roads.Planned settle(Function<TravelTimes, Plan> planning, Estimate standIn, BooleanSupplier goOn) {
        takeStock(planning, standIn);
        var candidates = new CandidateLegs(planning, terms.traits().source(), standIn);
        cutShort = breaker.isOpen();
        while (!cutShort && goOn.getAsBoolean()) {
            Set<Hop> wanted = budget.coversRivals() ? candidates.next(legs.current()) : Set.of();
            if (wanted.isEmpty()) {
                Roads.Planned planned = Roads.Planned.on(atHand(standIn), planning);
                wanted = CandidateLegs.unknownIn(planned.plan(), legs.current());
                if (wanted.isEmpty() || !budget.coversChosenLegs()) {
                    return remember(planned);
                }
            }
            cutShort = !legs.buy(wanted);
            budget.spend(cutShort ? 0 : wanted.size());
        }
        return remember(Roads.Planned.on(atHand(standIn), planning));
    }

    @Override
    public void prefetch(List<Place> places) {
        KnownLegs known = legs.current();
        Set<Hop> wanted = places.stream()
                .flatMap(place -> anchors.stream()
                        .map(anchor -> new Hop(anchor, place.position()))
                        .sorted(Comparator.comparingDouble(Hop::straightMetres))
                        .limit(terms.billed() ? BILLED_PREFETCH : FREE_PREFETCH))
                .filter(known::lacks)
                .collect(Collectors.toSet());
        if (!wanted.isEmpty()) {
            legs.buy(wanted);
        }
    }

    @Override
    public long arrivals() {
        return legs.arrivals();
    }

    @Override
    public boolean retryDue() {
        return cutShort && !breaker.isOpen();
    }

    private void takeStock(Function<TravelTimes, Plan> planning, Estimate standIn) {
        var recorder = new PlaceRecorder(atHand(standIn));
        if (budget.renewFor(planning.apply(recorder))) {
            legs.keepOnly(recorder::covers);
        }
        if (legs.anyLapsed()) {
            budget.renew();
        }
    }

    private Roads.Planned remember(Roads.Planned planned) {
        anchors = CandidateLegs.anchorsOf(planned.plan());
        return planned;
    }
}
