package io.firstlook.allocator;

import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.travel.Estimate;
import io.firstlook.planner.travel.Roads;
import io.firstlook.planner.travel.TravelTimes;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** Roads whose times a test replaces. */
final class ChangingRoads implements Roads {
    private final TravelSource provider;
    private TravelTimes times = Estimate.DEFAULTS;
    private Estimate estimate = Estimate.DEFAULTS;
    private long revision;
    private TravelTimes rehearsal;
    Runnable whilePlanning = () -> {};
    Runnable whileAsked = () -> {};

    ChangingRoads(TravelSource provider) {
        this.provider = provider;
    }

    void become(TravelTimes better) {
        times = better;
        revision++;
    }

    /** Has each planning repeated on these times on another thread, as live roads do. */
    void rehearseOn(TravelTimes other) {
        rehearsal = other;
    }

    void calibrate(Estimate learned) {
        estimate = learned;
    }

    @Override
    public Planned plan(Function<TravelTimes, Plan> planning) {
        whilePlanning.run();
        if (rehearsal != null) {
            CompletableFuture.supplyAsync(() -> planning.apply(rehearsal), work -> new Thread(work).start())
                    .join();
        }
        return new Planned(planning.apply(times), times);
    }

    @Override
    public TravelTimes atHand() {
        whileAsked.run();
        return times;
    }

    @Override
    public Condition condition() {
        return new Condition(provider, null, false, provider != TravelSource.GOOGLE, estimate, null);
    }

    @Override
    public long revision() {
        return revision;
    }
}
