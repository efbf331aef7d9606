package io.firstlook.oms.poll;

import io.firstlook.oms.follow.OmsSession;
import io.firstlook.oms.follow.OmsSource;
import io.firstlook.oms.link.RestApi;
import io.firstlook.oms.link.RestClient;
import io.firstlook.oms.mapping.RowReader;
import io.firstlook.oms.mapping.Table;
import io.firstlook.oms.mirror.Mirror;
import io.firstlook.oms.mirror.Subject;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;

/** Reads the API's lists again and again. A crew's new state counts once two readings in a row agree on it. */
public record Poller(RestApi api, RowReader reader) implements OmsSource {
    @Override
    public void follow(OmsSession session) throws IOException, InterruptedException {
        var client = new RestClient(api, reader.mapping());
        Mirror mirror = session.mirror();
        Instant lastRound = session.now();
        PolledRows last = PolledRows.take(client, reader);
        boolean first = true;
        while (session.goesOnAfter(first ? Duration.ZERO : api.every())) {
            Instant round = session.now();
            PolledRows next = PolledRows.take(client, reader);
            if (next.needsConfirming(last)) {
                last = next;
                next = PolledRows.take(client, reader);
            }
            for (Table table : reader.mapping().tables()) {
                mirror.replace(table, next.withRowsOf(last, table));
                if (first) {
                    mirror.startOver(table);
                }
            }
            Set<Subject> held = next.crewsThatDiffer(last);
            mirror.settle(held);
            mirror.beat(held.isEmpty() ? round : lastRound);
            session.commit();
            session.upToDate();
            last = next;
            lastRound = round;
            first = false;
        }
    }
}
