package io.firstlook.commands.run;

import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Tells a command that runs until it is stopped that the time has come. */
public final class StopRequest {
    private static final Duration GLANCE = Duration.ofMillis(20);

    private final CountDownLatch requested = new CountDownLatch(1);

    private StopRequest() {}

    /**
     * One that Ctrl-C, SIGTERM and a closed terminal make. Unlike a shutdown hook, it lets the command stop its parts on
     * its own thread and choose its exit status.
     */
    public static StopRequest onSignals() {
        var stop = new StopRequest();
        for (String name : List.of("INT", "TERM", "HUP")) {
            try {
                handle(name, name.equals("INT") ? stop::signalled : stop::request);
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("this JVM does not let Firstlook handle SIG" + name, e);
            }
        }
        return stop;
    }

    private void request() {
        requested.countDown();
    }

    public boolean isMade() {
        return requested.getCount() == 0;
    }

    /** Waits at most so long, and says whether to stop. An interrupt counts as a request. */
    public boolean comesWithin(Duration time) {
        try {
            return requested.await(time.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            request();
            return true;
        }
    }

    /** Does slow work that a crash cannot harm, and abandons it for the end of the process if the request comes first. */
    public <T> Optional<T> unlessMadeFirst(Supplier<T> work) {
        CompletableFuture<T> result = CompletableFuture.supplyAsync(work, task -> new Thread(task, "start").start());
        while (!result.isDone()) {
            if (comesWithin(GLANCE)) {
                return Optional.empty();
            }
        }
        return Optional.of(CloseableStack.await(result));
    }

    /** A second Ctrl-C ends the process at once. */
    private void signalled() {
        if (isMade()) {
            Runtime.getRuntime().halt(1);
        }
        request();
    }

    /** By reflection, because the compiler's warning about sun.misc.Signal cannot be turned off. */
    private static void handle(String name, Runnable action) throws ReflectiveOperationException {
        Class<?> signal = Class.forName("sun.misc.Signal");
        Class<?> handler = Class.forName("sun.misc.SignalHandler");
        Object onSignal = Proxy.newProxyInstance(null, new Class<?>[] {handler}, (proxy, method, arguments) -> {
            action.run();
            return null;
        });
        signal.getMethod("handle", signal, handler)
                .invoke(null, signal.getConstructor(String.class).newInstance(name), onSignal);
    }
}
