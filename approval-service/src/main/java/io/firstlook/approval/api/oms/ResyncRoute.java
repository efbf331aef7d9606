package io.firstlook.approval.api.oms;

import io.firstlook.approval.access.Gate;
import io.firstlook.approval.api.Backend;
import io.firstlook.approval.api.Resyncs;
import io.firstlook.approval.http.Json;
import io.firstlook.approval.http.Problem;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Has the connector mend its copy of the OMS. The copy is one for all AWCs, and mending it harms none. */
public record ResyncRoute(Backend backend) implements Handler {
    private static final Logger LOG = LoggerFactory.getLogger(ResyncRoute.class);

    @Override
    public void handle(Context context) throws InterruptedException {
        String awc = backend.board(context).id();
        if (!(backend.uploads() instanceof Resyncs connector)) {
            throw new Problem(HttpStatus.NOT_IMPLEMENTED, "This service has no OMS connector behind it");
        }
        try {
            Resyncs.Mended mended = connector.resync();
            LOG.info("{} of {} had the OMS read again: {}", Gate.caller(context).name(), awc, mended);
            Json.send(context, mended);
        } catch (IOException e) {
            throw new Problem(HttpStatus.SERVICE_UNAVAILABLE, String.valueOf(e.getMessage()));
        }
    }
}
