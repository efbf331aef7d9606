package io.firstlook.travel.roads;

import io.firstlook.planner.model.Place;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.travel.Closure;
import io.firstlook.planner.travel.Estimate;
import io.firstlook.planner.travel.TravelTimes;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Roads that never wait. A run gets the times at hand; the same planning is then repeated in the background, where it may wait,
 * and the revision rises once that has brought new times. Work is only ever started by a call, so roads that are dropped need no
 * closing.
 */
public final class LiveRoads extends CalibratedRoads {
    private static final long PENDING = -1;

    private final BackgroundFetcher fetcher;
    private final Executor background;
    private final boolean avoidsClosures;
    private final AtomicLong closureChanges = new AtomicLong();
    private BackgroundFetcher.@Nullable Question latest;
    private volatile List<Closure> closures = List.of();
    private CompletableFuture<Long> closing = CompletableFuture.completedFuture(0L);

    public LiveRoads(Provider provider, Calibration calibration, Executor background) {
        super(provider, calibration);
        fetcher = new BackgroundFetcher(times, background);
        this.background = background;
        avoidsClosures = provider.traits().avoidsClosures();
    }

    /** Does not queue behind the fetcher, since a cold start can keep that busy for many seconds. */
    @Override
    public void avoid(List<Closure> inForce) {
        if (avoidsClosures) {
            closures = List.copyOf(inForce);
            closing = closing.handleAsync((earlier, failure) -> applyClosures(), background);
        }
    }

    /** Takes the newest closures, so that a burst of changes costs two passes at most. */
    private long applyClosures() {
        times.avoid(closures);
        return closureChanges.incrementAndGet();
    }

    /** Throws what working them out threw, since no plan may ignore them. */
    @Override
    public boolean closuresPending() {
        return closing.getNow(PENDING) == PENDING;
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
        return fetcher.revision() + closureChanges.get();
    }

    @Override
    public void expect(Place place) {
        fetcher.prefetch(place);
    }
}
