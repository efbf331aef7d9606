package io.firstlook.approval;

import io.firstlook.approval.access.Gate;
import io.firstlook.approval.access.SessionLog;
import io.firstlook.approval.access.Site;
import io.firstlook.approval.api.Backend;
import io.firstlook.approval.http.WebServer;
import io.firstlook.approval.monitor.BoardGauges;
import io.firstlook.approval.monitor.Monitor;
import java.net.URI;
import java.time.InstantSource;
import java.util.Optional;

/** The half of the service that speaks HTTP. It knows nothing of Kafka. */
final class HttpFrontEnd implements AutoCloseable {
    /** For ordinary requests. Each event stream has a thread on top of these. */
    private static final int THREADS = 200;

    private final Gate gate;
    private final Api api;
    private final WebServer server;

    HttpFrontEnd(ApprovalSettings settings, Backend backend, SessionLog sessions, InstantSource wall) {
        Monitor monitor = backend.monitor();
        monitor.watchReadiness(ApprovalService.PART, backend.boards()::trouble);
        monitor.watchReadiness(
                ApprovalService.PART,
                () -> sessions.isLoaded() ? Optional.empty() : Optional.of("reading the sessions"));
        monitor.beforeEachScrape(new BoardGauges(backend.boards(), backend.storm(), monitor.meters()));
        var site = new Site(settings.publicUrl(), settings.trustedProxies());
        gate = new Gate(settings.access(), site, settings.limits().requestsPerMinute(), sessions, wall);
        api = new Api(backend, gate, settings.tiles(), settings.limits());
        server = WebServer.start(
                settings.host(),
                settings.port(),
                settings.tls(),
                THREADS + settings.limits().streams(),
                api::install);
    }

    URI address() {
        return server.address();
    }

    @Override
    public void close() {
        api.close();
        server.close();
        gate.close();
    }
}
