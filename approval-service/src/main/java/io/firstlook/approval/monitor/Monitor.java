package io.firstlook.approval.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.firstlook.approval.http.Json;
import io.firstlook.approval.http.WebServer;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpStatus;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The health and the metrics of one process, whichever services run in it. */
public final class Monitor {
    private static final int THREADS = 12;

    private final PrometheusMeterRegistry meters;
    private final List<Check> liveness = new CopyOnWriteArrayList<>();
    private final List<Check> readiness = new CopyOnWriteArrayList<>();

    private final List<Runnable> refreshers = new CopyOnWriteArrayList<>();

    private record Check(String part, Supplier<Optional<String>> trouble) {}

    private record Health(boolean ok, List<String> troubles) {}

    public Monitor(PrometheusMeterRegistry meters) {
        this.meters = meters;
    }

    public MeterRegistry meters() {
        return meters;
    }

    /** Adds to {@code /healthz} a trouble that only a restart cures. The check must not block. */
    public void watchLiveness(String part, Supplier<Optional<String>> trouble) {
        liveness.add(new Check(part, trouble));
    }

    /** Adds to {@code /readyz} a trouble that keeps this part from its work. The check must not block. */
    public void watchReadiness(String part, Supplier<Optional<String>> trouble) {
        readiness.add(new Check(part, trouble));
    }

    /** Makes this the one check of readiness, and forgets all else: for a process whose services start, or start again. */
    public void watchOnly(String part, Supplier<Optional<String>> trouble) {
        var check = new Check(part, trouble);
        readiness.add(check);
        readiness.retainAll(List.of(check));
        liveness.clear();
        refreshers.clear();
    }

    /** What {@code /readyz} would say: empty if the process is ready. */
    public List<String> troubles() {
        return troubles(Stream.concat(liveness.stream(), readiness.stream()), true);
    }

    /** For gauges that are worked out only when they are asked for. */
    public void beforeEachScrape(Runnable refresher) {
        refreshers.add(refresher);
    }

    /** Serves {@code /healthz}, {@code /readyz} and {@code /metrics} and nothing else, to anyone who can reach the port. */
    public WebServer serve(String host, int port) {
        return WebServer.start(host, port, null, THREADS, routes -> {
            // Javalin would answer HEAD with 200 without asking the handler.
            for (HandlerType method : List.of(HandlerType.GET, HandlerType.HEAD)) {
                routes.addHttpHandler(method, "/healthz", context -> sendLiveness(context, true));
                routes.addHttpHandler(method, "/readyz", context -> sendReadiness(context, true));
                routes.addHttpHandler(method, "/metrics", this::sendMetrics);
            }
        });
    }

    /** Without {@code reasons}, which can name hosts, it only says which parts are in trouble. */
    public void sendLiveness(Context context, boolean reasons) {
        send(context, troubles(liveness.stream(), reasons));
    }

    public void sendReadiness(Context context, boolean reasons) {
        send(context, troubles(Stream.concat(liveness.stream(), readiness.stream()), reasons));
    }

    public synchronized void sendMetrics(Context context) {
        refreshers.forEach(Runnable::run);
        context.contentType("text/plain; version=0.0.4; charset=utf-8")
                .result(meters.scrape().getBytes(UTF_8));
    }

    private static List<String> troubles(Stream<Check> checks, boolean reasons) {
        return checks.flatMap(check ->
                        check.trouble().get().stream().map(why -> reasons ? check.part() + ": " + why : check.part()))
                .distinct()
                .toList();
    }

    private static void send(Context context, List<String> troubles) {
        context.status(troubles.isEmpty() ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE);
        Json.send(context, new Health(troubles.isEmpty(), troubles));
    }
}
