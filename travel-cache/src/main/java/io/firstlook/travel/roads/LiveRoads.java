package io.firstlook.travel.roads;

import io.firstlook.planner.model.Place;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.travel.Estimate;
import io.firstlook.planner.travel.TravelTimes;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Roads that never wait. A run gets the times at hand; the same planning is then repeated in the background, where it may wait,
 * and the revision rises once that has brought new times. Work is only ever started by a call, so roads that are dropped need no
 * closing.
 */
public final class LiveRoads extends CalibratedRoads {
    private final BackgroundFetcher fetcher;
    private BackgroundFetcher.@Nullable Question latest;

    public LiveRoads(Provider provider, Calibration calibration, Executor background) {
        super(provider, calibration);
        fetcher = new BackgroundFetcher(times, background);
    }

    @Override
    Planned plan(Function<TravelTimes, Plan> planning, Estimate standIn) {
        // Read first, so that times which arrive during the attempt count as new.
        long arrivals = times.arrivals();
        AwcTimes.Attempt attempt = times.attempt(planning, standIn);
        latest = attempt.improvable() ? new BackgroundFetcher.Question(planning, standIn, arrivals) : null;
        if (latest != null) {
            fetcher.settle(latest);
        }
        return attempt.planned();
    }

    @Override
    public TravelTimes atHand() {
        return times.atHand(calibration.current());
    }

    @Override
    public long revision() {
        if (latest != null && times.retryDue()) {
            fetcher.settleIfIdle(latest);
        }
        return fetcher.revision();
    }

    @Override
    public void expect(Place place) {
        fetcher.prefetch(place);
    }
}
