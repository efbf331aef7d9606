package io.firstlook.oms.writeback;

import static io.firstlook.oms.writeback.WriteResults.isLate;

import io.firstlook.dispatch.event.Command.WriteResult;
import io.firstlook.dispatch.event.WriteOutcome;
import io.firstlook.dispatch.output.Assignment;
import io.firstlook.oms.link.RestApi;
import io.firstlook.oms.link.RestClient;
import io.firstlook.oms.link.Secrets;
import io.firstlook.oms.mapping.Placement;
import io.firstlook.oms.mapping.Unreadable;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Writes through an API that has no transactions. A change that someone else makes between our read and our write is caught
 * only if the OMS checks the expected line or revision itself.
 */
final class RestWriter implements OmsWriter {
    private static final int REMEMBERED = 1000;

    private final RestClient client;
    private final RestApi api;
    private final Placement placement;
    private final Secrets secrets;

    private final Map<String, TreeMap<Long, WriteResult>> judged = new ConcurrentHashMap<>();

    RestWriter(RestApi api, Placement placement, Secrets secrets) {
        client = new RestClient(api, placement.reader().mapping());
        this.api = api;
        this.placement = placement;
        this.secrets = secrets;
    }

    @Override
    public WriteResult write(Assignment assignment) {
        TreeMap<Long, WriteResult> results = judged.computeIfAbsent(assignment.awc(), awc -> new TreeMap<>());
        synchronized (results) {
            if (!results.isEmpty() && assignment.sequence() <= results.lastKey()) {
                return results.getOrDefault(
                        assignment.sequence(), WriteResults.overtaken(assignment, results.lastKey()));
            }
            WriteResult result = judge(assignment);
            if (result.outcome() != WriteOutcome.UNREACHABLE) {
                results.put(assignment.sequence(), result);
            }
            if (results.size() > REMEMBERED) {
                results.pollFirstEntry();
            }
            return result;
        }
    }

    @Override
    public Optional<String> probe() {
        try {
            if (api.isFeatureService()) {
                var unused = new FeatureWrite(client, placement.reader().mapping());
            } else {
                client.ping();
            }
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(secrets.describe(e));
        }
    }

    @Override
    public void close() {}

    private WriteResult judge(Assignment assignment) {
        var attempt = new RestAttempt(client, api, placement, assignment, new TreeSet<>());
        try {
            attempt.make();
            return WriteResults.written(assignment);
        } catch (WriteRefused | Unreadable e) {
            if (!attempt.changed().isEmpty()) {
                return WriteResults.rejected(
                        assignment,
                        secrets.describe(e) + "; check the line of " + String.join(" and ", attempt.changed())
                                + ", for which it had accepted a change");
            }
            return isLate(assignment)
                    ? WriteResults.expired(assignment)
                    : WriteResults.rejected(assignment, secrets.describe(e));
        } catch (IOException e) {
            return WriteResults.unreachable(assignment, secrets.describe(e));
        }
    }
}
