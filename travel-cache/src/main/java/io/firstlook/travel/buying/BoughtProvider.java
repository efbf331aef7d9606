package io.firstlook.travel.buying;

import io.firstlook.planner.travel.Estimate;
import io.firstlook.planner.travel.TravelTimes;
import io.firstlook.travel.roads.AwcTimes;
import io.firstlook.travel.roads.Hop;
import io.firstlook.travel.roads.Provider;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Optional;
import java.util.Set;

/** Travel times from a matrix service, behind a cache and a circuit breaker. */
public final class BoughtProvider implements Provider {
    private final MatrixApi api;
    private final WallClock time;
    private final CircuitBreaker breaker;
    private final LegCache cache;

    public BoughtProvider(MatrixApi api, int mostLegs, MeterRegistry meters, WallClock time) {
        this.api = api;
        this.time = time;
        breaker = new CircuitBreaker(time);
        cache = new LegCache(api.terms(), new BatchSender(api, breaker, meters, time), mostLegs, time);
    }

    @Override
    public Traits traits() {
        return api.terms().traits();
    }

    @Override
    public AwcTimes open() {
        return new BuyingAwc(api.terms(), breaker, new AwcLegs(cache, time));
    }

    @Override
    public TravelTimes exact(Estimate standIn) {
        return (from, to) -> {
            Hop hop = Hop.of(from, to);
            KnownLegs known = KnownLegs.NONE.lacks(hop) ? new KnownLegs(cache.buy(Set.of(hop))) : KnownLegs.NONE;
            return new QuotedTimes(known, traits().source(), standIn, standIn).leg(from, to);
        };
    }

    @Override
    public Optional<String> trouble() {
        return breaker.trouble();
    }

    @Override
    public void close() {
        cache.close();
        api.close();
    }
}
