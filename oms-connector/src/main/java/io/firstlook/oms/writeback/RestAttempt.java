package io.firstlook.oms.writeback;

import static java.util.Objects.requireNonNull;

import io.firstlook.dispatch.output.Assignment;
import io.firstlook.dispatch.output.Assignment.LineWrite;
import io.firstlook.oms.link.RestApi;
import io.firstlook.oms.link.RestClient;
import io.firstlook.oms.link.RestClient.Reply;
import io.firstlook.oms.mapping.JsonRows;
import io.firstlook.oms.mapping.Link;
import io.firstlook.oms.mapping.Placement;
import io.firstlook.oms.mapping.Row;
import io.firstlook.oms.mapping.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * One attempt at a group: read, check, take tickets away, read, give tickets, verify. It goes on where another broke off.
 *
 * @param changed takes the crews for which the OMS has accepted a call, of this attempt or an earlier one
 */
record RestAttempt(RestClient client, RestApi api, Placement placement, Assignment assignment, Set<String> changed) {

    void make() throws IOException, WriteRefused {
        // Asked first, to keep the time between the reading and the write short.
        FeatureWrite features = api.isFeatureService()
                ? new FeatureWrite(client, placement.reader().mapping())
                : null;
        OmsState before = read();
        if (isShown(before)) {
            return;
        }
        if (features != null) {
            applyEdits(features, before);
            return;
        }
        List<RestCall> calls = remaining(before);
        before.checkCrewsAndTickets(assignment, placement);
        OmsState state = before;
        if (calls.stream().anyMatch(call -> !call.adds())) {
            send(calls.stream().filter(call -> !call.adds()).toList(), before);
            state = read();
            calls = remaining(state);
        }
        for (RestCall call : calls) {
            if (!call.adds()) {
                throw notShown(call.crew(), state);
            }
        }
        send(calls, state);
        verify(before, calls.isEmpty() ? state : read());
    }

    private boolean isShown(OmsState state) {
        return assignment.lines().stream().allMatch(state::shows);
    }

    /** Only the layer shows what was done, since an error may follow the commit, or a rollback fail. */
    private void applyEdits(FeatureWrite features, OmsState before) throws IOException, WriteRefused {
        before.check(assignment, placement);
        checkDeadline();
        Optional<String> objection = features.send(assignment, before);
        OmsState after = read();
        assignment.lines().stream()
                .map(LineWrite::crew)
                .filter(crew -> !after.lineOf(crew).equals(before.lineOf(crew)))
                .forEach(changed::add);
        if (objection.isPresent() && !isShown(after)) {
            throw new WriteRefused(objection.get());
        }
        verify(before, after);
    }

    private void checkDeadline() throws WriteRefused {
        if (WriteResults.isLate(assignment)) {
            throw new WriteRefused("its deadline has passed");
        }
    }

    /** A line may be as expected, or as one of this write's own calls left it. */
    private List<RestCall> remaining(OmsState state) throws WriteRefused {
        List<RestCall> remaining = new ArrayList<>();
        for (LineWrite write : assignment.lines()) {
            if (state.publishOf(write.crew()) > assignment.sequence()) {
                throw new WriteRefused("a later publish has reached crew " + write.crew() + " first");
            }
            List<RestCall> calls =
                    api.assign() == null ? RestCall.wholeLine(write, assignment) : RestCall.jobByJob(write);
            int made = 1 + calls.stream().map(RestCall::line).toList().indexOf(state.lineOf(write.crew()));
            if (made == 0) {
                state.checkLine(write);
            } else {
                changed.add(write.crew());
            }
            remaining.addAll(calls.subList(made, calls.size()));
        }
        return remaining;
    }

    /** A quick crew may be done with a stop already, but the OMS must show that. Otherwise it has dropped the stop. */
    private void verify(OmsState before, OmsState after) throws WriteRefused {
        for (LineWrite write : assignment.lines()) {
            List<String> line = after.lineOf(write.crew());
            List<String> due = write.line().stream()
                    .filter(ticket -> line.contains(ticket) || !after.hasEndedSince(before, write.crew(), ticket))
                    .toList();
            if (!line.equals(due)) {
                throw notShown(write.crew(), after);
            }
            after.checkGainsAreFree(write, assignment);
        }
    }

    private static WriteRefused notShown(String crew, OmsState state) {
        return new WriteRefused(
                "the OMS accepted the write, but shows crew " + crew + " with " + OmsState.inWords(state.lineOf(crew)));
    }

    private void send(List<RestCall> calls, OmsState now) throws IOException, WriteRefused {
        for (RestCall call : calls) {
            checkDeadline();
            Reply reply = call.ticket() == null ? sendLine(call, now) : sendJob(call, call.ticket(), now);
            String what = (call.ticket() == null ? "the line" : "ticket " + call.ticket()) + " of crew " + call.crew();
            if (reply.isRefusal()) {
                throw new WriteRefused("the OMS refused " + what + " (" + reply.status() + ")" + reply.objection());
            }
            if (reply.status() / 100 != 2) {
                throw new IOException("the OMS answered " + reply.status() + " to " + what);
            }
            changed.add(call.crew());
        }
    }

    private Reply sendLine(RestCall call, OmsState now) throws IOException {
        RestApi.Request request = requireNonNull(api.line());
        String crew = now.spelling(Table.CREWS, call.crew());
        UnaryOperator<List<String>> spelt =
                ids -> ids.stream().map(id -> now.spelling(Table.TICKETS, id)).toList();
        Map<String, Object> values = Map.of(
                "crew", crew,
                "tickets", spelt.apply(call.line()),
                "stops", call.after().stream().map(spelt).toList(),
                "expected", spelt.apply(now.lineOf(call.crew())),
                "revision", now.revisionOf(call.crew()));
        return client.send(request, Map.of("crew", crew), keyOf(call), body(request.body(), values));
    }

    private Reply sendJob(RestCall call, String ticket, OmsState now) throws IOException, WriteRefused {
        RestApi.Request request = requireNonNull(call.adds() ? api.assign() : api.unassign());
        List<Link> held = now.linksOf(call.crew());
        String crew = now.spelling(Table.CREWS, call.crew());
        String job = now.spelling(Table.TICKETS, ticket);
        Map<String, String> names = new HashMap<>(Map.of("crew", crew, "ticket", job));
        long highest = held.stream()
                .mapToLong(Link::position)
                .filter(position -> position != Link.LAST)
                .max()
                .orElse(0);
        long position = highest + call.line().size() - held.size();
        if (!call.adds()) {
            Link link = held.get(Link.tickets(held).indexOf(ticket));
            position = link.position();
            for (String field : request.fields()) {
                names.put(
                        field,
                        Optional.ofNullable(link.row().peek(field))
                                .map(value -> link.row().unstripped(field, value))
                                .orElseThrow(() -> new WriteRefused("the assignment of " + ticket + " has no " + field
                                        + ". Check oms.rest.unassign.path.")));
            }
        }
        String json = request.body().isEmpty()
                ? null
                : body(request.body(), Map.of("crew", crew, "ticket", job, "position", position));
        return client.send(request, names, keyOf(call), json);
    }

    private String body(Map<String, String> fields, Map<String, Object> own) throws IOException {
        Map<String, Object> values = new HashMap<>(own);
        values.putAll(Map.of("awc", assignment.awc(), "publish", assignment.sequence(), "by", assignment.by()));
        Map<String, Object> body = new TreeMap<>();
        fields.forEach((field, value) ->
                body.put(field, values.getOrDefault(value, value.substring(1, value.length() - 1))));
        return JsonRows.JSON.writeValueAsString(body);
    }

    private String keyOf(RestCall call) {
        return String.join("-", assignment.awc(), "" + assignment.sequence(), call.crew(), call.name());
    }

    private OmsState read() throws IOException {
        // The lines come last, so that they are the freshest, and no older than the crews' revisions.
        List<Row> crews = client.list(Table.CREWS);
        List<Row> tickets = client.list(Table.TICKETS);
        List<Row> links = placement.reader().mapping().assignsOnTicket() ? tickets : client.list(Table.ASSIGNMENTS);
        return new OmsState(placement.reader(), crews, tickets, links, List.of(), assignment.lines());
    }
}
