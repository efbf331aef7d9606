package io.firstlook.travel.buying;

import io.firstlook.planner.model.Position;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.TravelSource;
import io.firstlook.travel.roads.Hop;
import io.firstlook.travel.roads.Provider;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** A service that bills by the element, answers from given times, and counts what it is asked. */
final class KnownMatrix implements MatrixApi {
    final AtomicInteger elements = new AtomicInteger();
    private final Function<Hop, Leg> truth;

    KnownMatrix(Function<Hop, Leg> truth) {
        this.truth = truth;
    }

    @Override
    public Terms terms() {
        return new Terms(
                new Provider.Traits(TravelSource.GOOGLE, false, false, null), 625, true, Duration.ofMinutes(15));
    }

    @Override
    public Quote[][] fetch(List<Position> origins, List<Position> destinations) {
        elements.addAndGet(origins.size() * destinations.size());
        return origins.stream()
                .map(from -> destinations.stream()
                        .map(to -> new Quote.Firm(truth.apply(new Hop(from, to))))
                        .toArray(Quote[]::new))
                .toArray(Quote[][]::new);
    }
}
