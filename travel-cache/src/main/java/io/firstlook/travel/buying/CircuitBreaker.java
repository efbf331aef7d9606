package io.firstlook.travel.buying;

import io.firstlook.planner.retry.Backoff;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Leaves a failing service alone for a growing pause, then lets one request find out whether it is back. */
final class CircuitBreaker {
    private static final Logger LOG = LoggerFactory.getLogger(CircuitBreaker.class);

    /** The longest pause is also the length of Google's quota window. */
    private static final Backoff BACKOFF = new Backoff(Duration.ofSeconds(2), Duration.ofMinutes(1));

    private final WallClock time;
    private volatile @Nullable String trouble;
    private int failures;
    private boolean refused;
    private Instant openUntil = Instant.MIN;
    private boolean probing;

    CircuitBreaker(WallClock time) {
        this.time = time;
    }

    Optional<String> trouble() {
        return Optional.ofNullable(trouble);
    }

    synchronized boolean isOpen() {
        return time.now().isBefore(openUntil);
    }

    /** Whether a request may go. While the first one after a pause is out, the others wait for its result. */
    synchronized boolean admit() throws InterruptedException {
        while (probing) {
            wait();
        }
        if (isOpen()) {
            return false;
        }
        probing = trouble != null;
        return true;
    }

    synchronized void succeeded() {
        // A request that left before the breaker opened says nothing of the service now.
        if (trouble != null && !isOpen()) {
            LOG.info("Travel times are arriving again");
            trouble = null;
            failures = 0;
            refused = false;
        }
        endProbe();
    }

    synchronized void failed(RequestFailure failure) {
        if (!isOpen()) {
            refused |= failure.kind() == RequestFailure.Kind.REFUSED;
            openUntil = time.now().plus(refused ? BACKOFF.longest() : BACKOFF.after(++failures));
            if (!failure.why().equals(trouble)) {
                LOG.warn("Estimates stand in for travel times: {}", failure.why());
            }
            trouble = failure.why();
        }
        endProbe();
    }

    private void endProbe() {
        probing = false;
        notifyAll();
    }
}
