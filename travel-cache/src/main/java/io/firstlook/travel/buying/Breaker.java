package io.firstlook.travel.buying;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Leaves a failing service alone for a growing pause, then lets one request find out whether it is back. */
final class Breaker {
    private static final Logger LOG = LoggerFactory.getLogger(Breaker.class);
    private static final Duration FIRST_PAUSE = Duration.ofSeconds(2);

    /** Also the length of Google's quota window. */
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(1);

    private final Timekeeper time;
    private volatile @Nullable String trouble;
    private Duration pause = Duration.ZERO;
    private Instant openUntil = Instant.MIN;
    private boolean probing;

    Breaker(Timekeeper time) {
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
            pause = Duration.ZERO;
        }
        endProbe();
    }

    synchronized void failed(RequestFailure failure) {
        if (!isOpen()) {
            Duration doubled = Collections.max(List.of(FIRST_PAUSE, pause.multipliedBy(2)));
            pause = failure.kind() == RequestFailure.Kind.REFUSED
                    ? LONGEST_PAUSE
                    : Collections.min(List.of(LONGEST_PAUSE, doubled));
            openUntil = time.now().plus(pause);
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
