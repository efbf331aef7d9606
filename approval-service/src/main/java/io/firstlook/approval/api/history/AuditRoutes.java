package io.firstlook.approval.api.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.firstlook.approval.api.Backend;
import io.firstlook.approval.api.ConcurrencyLimit;
import io.firstlook.approval.audit.AuditCsv;
import io.firstlook.approval.audit.AuditEntry;
import io.firstlook.approval.http.Json;
import io.firstlook.approval.http.Problem;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.Header;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;

/** The audit, by the page and as a file. */
public record AuditRoutes(Backend backend) {
    private static final int USUAL_PAGE = 100;
    private static final int LARGEST_PAGE = 500;
    private static final Duration WAIT_FOR_A_PLACE = Duration.ofSeconds(5);

    /** Each request opens a Kafka consumer of its own. */
    public Map<String, Handler> handlers() {
        return Map.of(
                "browseAudit", new ConcurrencyLimit(6, "audit pages", WAIT_FOR_A_PLACE).around(this::browse),
                "exportAudit", new ConcurrencyLimit(2, "audit exports", WAIT_FOR_A_PLACE).around(this::export));
    }

    private void browse(Context context) {
        long limit = number(context, "limit", USUAL_PAGE);
        if (limit < 1 || limit > LARGEST_PAGE) {
            throw Problem.badRequest("limit is " + limit + "; use 1 to " + LARGEST_PAGE);
        }
        Json.send(
                context,
                backend.audit()
                        .page(
                                backend.board(context).id(),
                                filter(context),
                                number(context, "before", Long.MAX_VALUE),
                                (int) limit));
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
        String kind = parameter(context, "kind");
        String search = parameter(context, "search");
        if (!kind.isEmpty()
                && Arrays.stream(AuditEntry.Kind.values())
                        .noneMatch(known -> known.name().equalsIgnoreCase(kind))) {
            throw Problem.badRequest("kind is " + kind + "; use one of "
                    + Arrays.toString(AuditEntry.Kind.values()).toLowerCase(Locale.ROOT));
        }
        return entry -> (kind.isEmpty() || entry.kind().name().equalsIgnoreCase(kind)) && entry.mentions(search);
    }

    private static long number(Context context, String name, long otherwise) {
        String text = parameter(context, name);
        if (!text.matches("\\d{0,18}")) {
            throw Problem.badRequest(name + " is " + text + ", which is not a whole number");
        }
        return text.isEmpty() ? otherwise : Long.parseLong(text);
    }

    private static String parameter(Context context, String name) {
        return Objects.requireNonNullElse(context.queryParam(name), "");
    }
}
