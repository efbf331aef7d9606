package io.firstlook.travel.buying;

import static java.util.Objects.requireNonNull;

import io.firstlook.travel.roads.Hop;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;

/**
 * Which of the cache's legs one AWC has asked for. It sees no others, so its plans do not depend on what else the process is
 * doing. Safe for use by several threads.
 */
final class AwcLegs {
    /** How long after its lifetime a leg may still be in use. */
    private static final Duration CHECK_EVERY = Duration.ofSeconds(10);

    private record Checked(KnownLegs legs, Instant at) {}

    private final LegCache cache;
    private final WallClock time;
    private final AtomicReference<Checked> held;
    private final AtomicLong arrivals = new AtomicLong();
    private final AtomicBoolean lapsed = new AtomicBoolean();

    AwcLegs(LegCache cache, WallClock time) {
        this.cache = cache;
        this.time = time;
        held = new AtomicReference<>(new Checked(KnownLegs.NONE, time.now()));
    }

    /** The legs that the cache still has. */
    KnownLegs current() {
        return requireNonNull(held.updateAndGet(this::checkedLately)).legs();
    }

    long arrivals() {
        return arrivals.get();
    }

    /** Whether any leg has run out since this was last asked. */
    boolean anyLapsed() {
        return lapsed.getAndSet(false);
    }

    /** Waits for these legs, and says whether all of them came. */
    boolean buy(Set<Hop> hops) {
        Map<Hop, Quote> bought = cache.buy(hops);
        if (!bought.isEmpty()) {
            held.updateAndGet(old -> new Checked(old.legs().with(bought), old.at()));
            arrivals.incrementAndGet();
        }
        return bought.size() == hops.size();
    }

    private Checked checkedLately(Checked old) {
        Instant now = time.now();
        if (Duration.between(old.at(), now).abs().compareTo(CHECK_EVERY) < 0) {
            return old;
        }
        Map<Hop, Quote> present = cache.atHand(old.legs().all().keySet());
        if (present.size() == old.legs().all().size()) {
            return new Checked(old.legs(), now);
        }
        lapsed.set(true);
        return new Checked(new KnownLegs(present), now);
    }

    /** Lets go of the legs to tickets that have ended. */
    void keepOnly(Predicate<Hop> useful) {
        held.updateAndGet(old -> {
            Map<Hop, Quote> kept = new HashMap<>(old.legs().all());
            return kept.keySet().removeIf(useful.negate()) ? new Checked(new KnownLegs(kept), old.at()) : old;
        });
    }
}
