package io.firstlook.system.faults;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;

/** Work that repeats in the background until it is closed. A failure is kept for the test's own thread. */
final class Chores implements AutoCloseable {
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final CountDownLatch over = new CountDownLatch(1);
    private final AtomicReference<Throwable> failure = new AtomicReference<>();

    void repeat(Duration rest, Runnable chore) {
        threads.execute(() -> {
            try {
                while (!over.await(rest.toMillis(), TimeUnit.MILLISECONDS)) {
                    chore.run();
                }
            } catch (InterruptedException | RuntimeException | AssertionError e) {
                failure.compareAndSet(null, e);
            }
        });
    }

    void requireNoFailure() {
        if (failure.get() != null) {
            throw new IllegalStateException("a crew or an operator of the test has failed", failure.get());
        }
    }

    /** Lets each chore finish its turn. */
    @Override
    public void close() {
        over.countDown();
        threads.shutdown();
        await().atMost(Site.PATIENCE).until(threads::isTerminated);
    }
}
