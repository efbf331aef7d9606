package io.firstlook.approval.api.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.firstlook.approval.api.Backend;
import io.firstlook.approval.api.ConcurrencyLimit;
import io.firstlook.approval.audit.AuditCsv;
import io.firstlook.approval.audit.AuditEntry;
import io.firstlook.approval.http.Json;
import io.firstlook.approval.http.RequestSchema;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.Header;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.time.Duration;
import java.util.Map;
import java.util.function.Predicate;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;

/** The audit, by the page and as a file. */
public record AuditRoutes(Backend backend) {

    private static final Duration WAIT_FOR_A_PLACE = Duration.ofSeconds(5);

    /** Each request opens a Kafka consumer of its own. */
    public Map<String, Handler> handlers() {
        return Map.of(
                "browseAudit", new ConcurrencyLimit(6, "audit pages", WAIT_FOR_A_PLACE).around(this::browse),
                "exportAudit", new ConcurrencyLimit(2, "audit exports", WAIT_FOR_A_PLACE).around(this::export));
    }

    private void browse(Context context) {
        long before = RequestSchema.parameter(context, "before").asLong(Long.MAX_VALUE);
        int limit = RequestSchema.parameter(context, "limit").asInt();
        Json.send(context, backend.audit().page(backend.board(context).id(), filter(context), before, limit));
    }

    private void export(Context context) throws IOException {
        String awc = backend.board(context).id();
        Predicate<AuditEntry> wanted = filter(context);
        context.contentType("text/csv; charset=utf-8")
                .header(
                        Header.CONTENT_DISPOSITION,
                        "attachment; filename=\"audit-" + awc.replaceAll("[^\\w-]", "_") + ".csv\"");
        var out = new OutputStreamWriter(context.res().getOutputStream(), UTF_8);
        try {
            var csv = new AuditCsv(awc, out);
            backend.audit().forEach(awc, entry -> {
                if (wanted.test(entry)) {
                    csv.add(entry);
                }
            });
            out.flush();
        } catch (RuntimeException e) {
            abandon(context, e);
            throw e;
        }
    }

    /** Half an audit must not pass for the whole, so a download that has begun is broken off. */
    private static void abandon(Context context, Exception why) {
        if (context.res().isCommitted()) {
            ServletContextRequest.getServletContextRequest(context.req())
                    .getServletChannel()
                    .abort(why);
        } else {
            context.res().resetBuffer();
            context.removeHeader(Header.CONTENT_DISPOSITION);
        }
    }

    private static Predicate<AuditEntry> filter(Context context) {
        String kind = RequestSchema.parameter(context, "kind").asText();
        String search = RequestSchema.parameter(context, "search").asText();
        return entry -> (kind.isEmpty() || entry.kind().name().equalsIgnoreCase(kind)) && entry.mentions(search);
    }
}
