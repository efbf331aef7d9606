package io.firstlook.travel.buying;

import com.github.benmanes.caffeine.cache.AsyncCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import com.github.benmanes.caffeine.cache.Scheduler;
import io.firstlook.travel.roads.Hop;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import org.apache.commons.lang3.concurrent.BasicThreadFactory;

/** The legs that have been bought, for all AWCs. Whoever asks for a leg that is on its way shares that request. */
final class LegCache implements AutoCloseable {
    private static final int PARALLEL_REQUESTS = 8;
    private static final Duration PASSING_DOUBT = Duration.ofMinutes(1);

    private final MatrixApi.Terms terms;
    private final BatchSender sender;
    private final AsyncCache<Hop, Quote> quotes;
    private final ExecutorService threads = Executors.newFixedThreadPool(
            PARALLEL_REQUESTS,
            BasicThreadFactory.builder()
                    .namingPattern("travel-request")
                    .daemon()
                    .build());

    LegCache(MatrixApi.Terms terms, BatchSender sender, int mostLegs, WallClock time) {
        this.terms = terms;
        this.sender = sender;
        Instant epoch = time.now();
        quotes = Caffeine.newBuilder()
                .maximumSize(mostLegs)
                .expireAfter(Expiry.writing((Hop hop, Quote quote) ->
                        quote instanceof Quote.Doubtful doubt && doubt.passing() ? PASSING_DOUBT : terms.lifetime()))
                .ticker(() -> Duration.between(epoch, time.now()).toNanos())
                // Drops a leg when its time is up, and not only when the cache is next used.
                .scheduler(Scheduler.systemScheduler())
                .buildAsync();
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
        CompletableFuture<?>[] batches = Batches.of(hops, terms).stream()
                .map(batch -> start(() -> bought.putAll(sender.send(batch))))
                .toArray(CompletableFuture[]::new);
        return CompletableFuture.allOf(batches).thenApply(unused -> bought);
    }

    private CompletableFuture<?> start(Runnable request) {
        try {
            return CompletableFuture.runAsync(
                    () -> {
                        if (!threads.isShutdown()) {
                            request.run();
                        }
                    },
                    threads);
        } catch (RejectedExecutionException closed) {
            return CompletableFuture.completedFuture(null);
        }
    }

    @Override
    public void close() {
        // The queued requests now send nothing, and running them lets their askers go.
        threads.shutdownNow().forEach(Runnable::run);
        quotes.synchronous().invalidateAll();
    }
}
