package io.firstlook.travel.buying;

import com.github.benmanes.caffeine.cache.AsyncCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import com.github.benmanes.caffeine.cache.Scheduler;
import io.firstlook.planner.travel.TravelTimes;
import io.firstlook.travel.roads.AwcRoads;
import io.firstlook.travel.roads.Hop;
import io.firstlook.travel.roads.Provider;
import io.firstlook.travel.settings.TravelSettings;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import org.apache.commons.lang3.concurrent.BasicThreadFactory;

/** The legs that have been bought from a matrix service, for all AWCs. Whoever asks for one that is on its way shares that request. */
public final class BoughtProvider implements Provider {
    private static final int PARALLEL_REQUESTS = 8;
    private static final Duration PASSING_DOUBT = Duration.ofMinutes(1);

    final MatrixApi.Terms terms;
    final CircuitBreaker breaker;
    private final TravelSettings settings;
    private final WallClock time;
    private final BatchSender sender;
    private final AsyncCache<Hop, Quote> quotes;
    private final ExecutorService threads = Executors.newFixedThreadPool(
            PARALLEL_REQUESTS,
            BasicThreadFactory.builder()
                    .namingPattern("travel-request")
                    .daemon()
                    .build());

    public BoughtProvider(MatrixApi api, TravelSettings settings, MeterRegistry meters, WallClock time) {
        this.settings = settings;
        this.time = time;
        terms = api.terms();
        breaker = new CircuitBreaker(time);
        sender = new BatchSender(api, breaker, meters, time);
        Instant epoch = time.now();
        quotes = Caffeine.newBuilder()
                .maximumSize(settings.cachedLegs())
                .expireAfter(Expiry.writing((Hop hop, Quote quote) ->
                        quote instanceof Quote.Doubtful doubt && doubt.passing() ? PASSING_DOUBT : terms.lifetime()))
                .ticker(() -> Duration.between(epoch, time.now()).toNanos())
                // Drops a leg when its time is up, and not only when the cache is next used.
                .scheduler(Scheduler.systemScheduler())
                .buildAsync();
    }

    @Override
    public AwcRoads open() {
        return new BoughtRoads(settings, this, time);
    }

    @Override
    public TravelTimes exact() {
        return (from, to) -> {
            Hop hop = Hop.of(from, to);
            KnownLegs known = KnownLegs.NONE.lacks(hop) ? new KnownLegs(buy(Set.of(hop))) : KnownLegs.NONE;
            return new QuotedTimes(known, terms.source(), settings.estimate(), settings.estimate()).leg(from, to);
        };
    }

    @Override
    public Optional<String> trouble() {
        return breaker.trouble();
    }

    Map<Hop, Quote> atHand(Collection<Hop> hops) {
        return quotes.synchronous().getAllPresent(hops);
    }

    /** Waits for these legs. Those that could not be had are left out. */
    Map<Hop, Quote> buy(Set<Hop> hops) {
        try {
            return quotes.getAll(hops, (missing, unused) -> fetch(missing)).get();
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
            return Map.of();
        } catch (ExecutionException e) {
            throw new IllegalStateException("a request for travel times failed in an unforeseen way", e);
        }
    }

    private CompletableFuture<Map<Hop, Quote>> fetch(Set<? extends Hop> hops) {
        Map<Hop, Quote> bought = new ConcurrentHashMap<>();
        try {
            CompletableFuture<?>[] batches = Batches.of(hops, terms).stream()
                    .map(batch -> CompletableFuture.runAsync(() -> bought.putAll(send(batch)), threads))
                    .toArray(CompletableFuture[]::new);
            return CompletableFuture.allOf(batches).thenApply(unused -> bought);
        } catch (RejectedExecutionException closed) {
            return CompletableFuture.completedFuture(Map.of());
        }
    }

    private Map<Hop, Quote> send(List<Hop> batch) {
        return threads.isShutdown() ? Map.of() : sender.send(batch);
    }

    @Override
    public void close() {
        // The queued requests now send nothing, and running them lets their askers go.
        threads.shutdownNow().forEach(Runnable::run);
        quotes.synchronous().invalidateAll();
    }
}
