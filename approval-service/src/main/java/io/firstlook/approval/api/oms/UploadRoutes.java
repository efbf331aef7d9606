package io.firstlook.approval.api.oms;

import io.firstlook.approval.access.Gate;
import io.firstlook.approval.api.ConcurrencyLimit;
import io.firstlook.approval.api.Limits;
import io.firstlook.approval.api.Uploads;
import io.firstlook.approval.http.Bodies;
import io.firstlook.approval.http.Json;
import io.firstlook.approval.http.Problem;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Rosters and pushed rows, on their way to the connector. */
public record UploadRoutes(Uploads uploads, Limits limits) {
    private static final Logger LOG = LoggerFactory.getLogger(UploadRoutes.class);

    public Map<String, Handler> handlers() {
        var memory = new ConcurrencyLimit(4, "uploads", Duration.ofSeconds(10));
        return Map.of("uploadRoster", memory.around(this::roster), "pushRows", memory.around(this::push));
    }

    private void roster(Context context) {
        if (context.isMultipart()) {
            throw new Problem(
                    HttpStatus.UNSUPPORTED_MEDIA_TYPE,
                    "Send the file itself as the body, as curl's --data-binary does");
        }
        // Only letters, digits and a suffix are kept: the name may end up in a path or a log.
        String name = Objects.requireNonNullElse(context.queryParam("name"), "roster.csv")
                .replaceAll("^\\.|[^\\p{L}\\d. _-]", "_");
        Uploads.Receipt receipt = take(context, content -> uploads.roster(name, content));
        LOG.info(
                "{} uploaded the roster {}: {} rows taken", Gate.caller(context).name(), name, receipt.taken());
    }

    private void push(Context context) {
        Bodies.requireJson(context);
        take(context, uploads::push);
    }

    private Uploads.Receipt take(Context context, Function<byte[], Uploads.Receipt> taker) {
        byte[] content = Bodies.bytes(context, limits.uploadMegabytes() << 20);
        try {
            Uploads.Receipt receipt = taker.apply(content);
            Json.send(context, receipt);
            return receipt;
        } catch (IllegalArgumentException unusable) {
            throw Problem.badRequest(String.valueOf(unusable.getMessage()));
        }
    }
}
