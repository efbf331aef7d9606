package io.firstlook.oms.writeback;

import static java.util.Objects.requireNonNull;

import io.firstlook.dispatch.event.Command.WriteResult;
import io.firstlook.dispatch.event.WriteOutcome;
import io.firstlook.dispatch.output.Assignment;
import io.firstlook.dispatch.output.Assignment.LineWrite;
import io.firstlook.oms.OmsWriter;
import io.firstlook.oms.link.RestApi;
import io.firstlook.oms.link.RestClient;
import io.firstlook.oms.link.Secrets;
import io.firstlook.oms.mapping.JsonRows;
import io.firstlook.oms.mapping.Placement;
import io.firstlook.oms.mapping.Row;
import io.firstlook.oms.mapping.RowReader;
import io.firstlook.oms.mapping.Table;
import io.firstlook.oms.mapping.Unreadable;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Writes through an API that has no transactions: read, check, write removals, write the new lines, verify. A change that
 * someone else makes between the read and the write is caught only if the OMS checks the expected line or revision itself.
 */
public final class RestWriter implements OmsWriter {
    private static final int REMEMBERED = 1000;

    private final RestClient client;
    private final RestApi.LineRequest request;
    private final RowReader reader;
    private final Placement placement;
    private final Secrets secrets;
    private final Clock clock;
    private final Map<String, TreeMap<Long, WriteResult>> judged = new ConcurrentHashMap<>();

    public RestWriter(RestApi api, Placement placement, Secrets secrets, Clock clock) {
        reader = placement.reader();
        client = new RestClient(api, reader.mapping());
        request = requireNonNull(api.line(), "oms.rest.line");

        this.placement = placement;
        this.secrets = secrets;
        this.clock = clock;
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
            client.ping();
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(secrets.describe(e));
        }
    }

    @Override
    public void close() {}

    private WriteResult judge(Assignment assignment) {
        try {
            OmsState before = read();
            if (assignment.lines().stream()
                    .allMatch(write -> before.lineOf(write.crew()).equals(write.line()))) {
                return WriteResults.written(assignment);
            }
            check(assignment, before);
            OmsState trimmed = before;
            for (LineWrite write : assignment.lines()) {
                List<List<String>> kept = withoutMoved(write, assignment);
                if (!flat(kept).equals(write.expected())
                        && before.lineOf(write.crew()).equals(write.expected())) {
                    send(assignment, write.crew(), "release", kept, before);
                    trimmed = read();
                }
            }
            for (LineWrite write : assignment.lines()) {
                checkProgress(write, assignment, trimmed);
                if (!trimmed.lineOf(write.crew()).equals(write.line())) {
                    send(assignment, write.crew(), "line", write.stops(), trimmed);
                }
            }
            verify(assignment, read());
            return WriteResults.written(assignment);
        } catch (WriteRefused e) {
            return isLate(assignment)
                    ? WriteResults.expired(assignment)
                    : WriteResults.rejected(assignment, secrets.hide(e.reason()));
        } catch (Unreadable e) {
            return WriteResults.rejected(assignment, secrets.describe(e));
        } catch (IOException e) {
            return WriteResults.unreachable(assignment, secrets.describe(e));
        }
    }

    private void check(Assignment assignment, OmsState before) throws WriteRefused {
        for (LineWrite write : assignment.lines()) {
            if (before.publishOf(write.crew()) > assignment.sequence()) {
                throw new WriteRefused("a later publish has reached crew " + write.crew() + " first");
            }
            checkProgress(write, assignment, before);
        }
        before.checkCrewsAndTickets(assignment, placement);
    }

    /** A line may be as expected, or as one of this write's own steps left it, so that a broken attempt can go on. */
    private static void checkProgress(LineWrite write, Assignment assignment, OmsState state) throws WriteRefused {
        List<String> line = state.lineOf(write.crew());
        boolean ours = line.equals(write.line()) || line.equals(flat(withoutMoved(write, assignment)));
        if (line.equals(write.expected()) || !ours) {
            state.checkLine(write);
        }
    }

    /** A quick crew may have cleared the head of its new line already, so only the tail must be there. */
    private static void verify(Assignment assignment, OmsState after) throws WriteRefused {
        for (LineWrite write : assignment.lines()) {
            List<String> line = after.lineOf(write.crew());
            List<String> wanted = write.line();
            boolean isTail = line.size() <= wanted.size()
                    && wanted.subList(wanted.size() - line.size(), wanted.size())
                            .equals(line);
            if (!line.equals(wanted) && (!isTail || line.equals(write.expected()))) {
                throw new WriteRefused("the OMS accepted the write, but shows crew " + write.crew() + " with " + line);
            }
            after.checkGainsAreFree(write, assignment);
        }
    }

    /** The crew's old line less the tickets that go to another crew of the group. */
    private static List<List<String>> withoutMoved(LineWrite write, Assignment assignment) {
        return write.expected().stream()
                .filter(ticket -> write.line().contains(ticket)
                        || assignment.lines().stream()
                                .noneMatch(other -> other.line().contains(ticket)))
                .map(List::of)
                .toList();
    }

    private void send(Assignment assignment, String crew, String step, List<List<String>> stops, OmsState now)
            throws IOException, WriteRefused {
        if (isLate(assignment)) {
            throw new WriteRefused("its deadline has passed");
        }
        Map<String, Object> values = Map.of(
                "awc", assignment.awc(),
                "crew", crew,
                "tickets", flat(stops),
                "stops", stops,
                "expected", now.lineOf(crew),
                "revision", now.revisionOf(crew),
                "publish", assignment.sequence(),
                "by", assignment.by());
        Map<String, Object> body = new TreeMap<>();
        request.body().forEach((field, value) -> body.put(field, values.get(value)));
        String key = String.join("-", assignment.awc(), "" + assignment.sequence(), crew, step);
        HttpResponse<String> reply = client.send(request, crew, key, JsonRows.JSON.writeValueAsString(body));
        int status = reply.statusCode();
        if (status / 100 == 4 && !Set.of(401, 403, 408, 429).contains(status)) {
            throw new WriteRefused("the OMS refused the line of crew " + crew + " (" + status + "): " + reply.body());
        }
        if (status / 100 != 2) {
            throw new IOException("the OMS answered " + status + " to the line of crew " + crew);
        }
    }

    private OmsState read() throws IOException {
        List<Row> tickets = client.list(Table.TICKETS);
        List<Row> links = reader.mapping().assignsOnTicket() ? tickets : client.list(Table.ASSIGNMENTS);
        return new OmsState(reader, client.list(Table.CREWS), tickets, links);
    }

    private boolean isLate(Assignment assignment) {
        return clock.instant().isAfter(assignment.deadline());
    }

    private static List<String> flat(List<List<String>> stops) {
        return stops.stream().flatMap(List::stream).toList();
    }
}
