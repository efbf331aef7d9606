package io.firstlook.travel.roads;

import io.firstlook.planner.model.Place;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.travel.Estimate;
import io.firstlook.planner.travel.TravelTimes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One AWC's background work, done one piece at a time. Only the newest run is worth fetching for. */
final class BackgroundFetcher {
    private static final Logger LOG = LoggerFactory.getLogger(BackgroundFetcher.class);

    /** A cold run can wait minutes for a quota. What has arrived is handed over this often. */
    private static final Duration HAND_OVER_EVERY = Duration.ofSeconds(15);

    /** A longer burst of tickets is cheaper to fetch for all at once, when the run comes. */
    private static final int MOST_EXPECTED = 32;

    /** A run, and how many times had arrived when it was made. */
    record Question(Function<TravelTimes, Plan> planning, Estimate standIn, long arrivals) {}

    private final AwcTimes times;
    private final Executor background;
    private final AtomicLong revision = new AtomicLong();
    private final List<Place> expected = new ArrayList<>();
    private @Nullable Question waiting;
    private boolean working;

    BackgroundFetcher(AwcTimes times, Executor background) {
        this.times = times;
        this.background = background;
    }

    long revision() {
        return revision.get();
    }

    synchronized void settle(Question question) {
        waiting = question;
        start();
    }

    synchronized void settleIfIdle(Question question) {
        if (!working) {
            settle(question);
        }
    }

    synchronized void prefetch(Place place) {
        if (expected.size() < MOST_EXPECTED) {
            expected.add(place);
            start();
        }
    }

    private void start() {
        if (working) {
            return;
        }
        working = true;
        try {
            background.execute(this::work);
        } catch (RejectedExecutionException closing) {
            LOG.debug("The travel service has closed, so no more times are fetched");
        }
    }

    private void work() {
        for (Runnable fetch = next(); fetch != null; fetch = next()) {
            try {
                fetch.run();
            } catch (RuntimeException | OutOfMemoryError failure) {
                LOG.error("Could not fetch travel times; estimates stand in until the next run", failure);
            }
        }
    }

    private synchronized @Nullable Runnable next() {
        Question question = waiting;
        List<Place> places = List.copyOf(expected);
        waiting = null;
        expected.clear();
        working = (question != null || !places.isEmpty())
                && !Thread.currentThread().isInterrupted();
        if (!working) {
            return null;
        }
        return question != null ? () -> answer(question) : () -> times.prefetch(places);
    }

    private void answer(Question question) {
        long handOverAt = System.nanoTime() + HAND_OVER_EVERY.toNanos();
        BooleanSupplier patient = () -> System.nanoTime() - handOverAt < 0 || times.arrivals() == question.arrivals();
        times.settle(question.planning(), question.standIn(), patient);
        if (times.arrivals() != question.arrivals()) {
            revision.incrementAndGet();
        }
    }
}
