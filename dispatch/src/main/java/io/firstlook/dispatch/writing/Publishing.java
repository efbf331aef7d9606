package io.firstlook.dispatch.writing;

import io.firstlook.dispatch.board.StoppedLine;
import io.firstlook.dispatch.constraints.Controls;
import io.firstlook.dispatch.desk.Refusal;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.event.Now;
import io.firstlook.dispatch.facts.Health;
import io.firstlook.dispatch.facts.Lines;
import io.firstlook.dispatch.facts.Tickets;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.dispatch.output.LineChange;
import io.firstlook.dispatch.output.Logged;
import io.firstlook.dispatch.output.Trigger;
import io.firstlook.dispatch.output.Verdict;
import io.firstlook.dispatch.output.Verdict.Ruling;
import io.firstlook.dispatch.planning.Differences;
import io.firstlook.dispatch.planning.EmergencyGuard;
import io.firstlook.dispatch.planning.OpenProposals;
import io.firstlook.dispatch.state.Entry.ProposalEntry;
import io.firstlook.dispatch.store.Outputs;
import io.firstlook.dispatch.store.Schedule;
import io.firstlook.planner.model.Ticket;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Judges a publish group by group, and sends the groups that pass. */
public record Publishing(
        Tickets tickets,
        Lines lines,
        Health health,
        Controls controls,
        OpenProposals proposals,
        EmergencyGuard guard,
        PublishRules rules,
        WritePath writes,

        Schedule schedule,
        Outputs outputs) {
    private static final int MOST_EMERGENCIES_NAMED = 100;

    /** Each write answers the request when it settles, if there is one. */
    public Answer.Verdicts publish(Action.Publish publish, @Nullable String request, String by, Now now) {
        health.requireProposing(now.wall());
        ProposalEntry proposal = proposals.require(publish.proposal(), now.wall());
        Set<String> asked = new TreeSet<>(
                publish.crews() != null
                        ? publish.crews()
                        : proposal.changes().stream().map(LineChange::crew).toList());
        if (asked.isEmpty()) {
            throw Refusal.invalid("the list of crews is empty; leave it out to publish them all");
        }
        PublishRules.Judge judge = rules.under(controls.inForce(), proposal.controlsRevision(), now.storm());
        guard.catchUp(now.storm());
        Map<String, String> stopped = guard.stopped(Stream.of(proposal)).stream()
                .collect(Collectors.toMap(StoppedLine::crew, StoppedLine::reason));
        Map<String, Verdict> verdicts = new TreeMap<>();
        asked.forEach(crew -> verdicts.put(crew, withoutChange(crew)));
        for (List<LineChange> group : Differences.groups(proposal.changes())) {
            if (group.stream().anyMatch(change -> asked.contains(change.crew()))) {
                SortedMap<String, String> objections = objections(group, asked, judge, stopped);
                List<Verdict> judged = objections.isEmpty()
                        ? writes.send(new Write(group, publish.proposal(), request, by, null), now.wall())
                        : refuse(group, objections);
                judged.forEach(verdict -> verdicts.replace(verdict.crew(), verdict));
            }
        }
        List<Verdict> all = List.copyOf(verdicts.values());
        if (all.stream().anyMatch(verdict -> verdict.ruling() == Ruling.REFUSED)) {
            schedule.trigger(Trigger.PUBLISH_REFUSED);
        }
        long accepted = all.stream()
                .filter(verdict -> verdict.ruling() == Ruling.ACCEPTED)
                .count();

        outputs.log(new Logged(
                now.wall(),
                by,
                summary(publish.proposal(), accepted, all),
                new Logged.PublishJudged(publish.proposal(), all)));
        return new Answer.Verdicts(all, emergenciesSince(proposal.raisedAt()));
    }

    private Verdict withoutChange(String crew) {
        return lines.find(crew).isEmpty()
                ? new Verdict(crew, Ruling.REFUSED, 0, lines.noSuch(crew), null)
                : new Verdict(crew, Ruling.UNCHANGED, 0, "this proposal leaves its line as it is", null);
    }

    private static SortedMap<String, String> objections(
            List<LineChange> group, Set<String> asked, PublishRules.Judge judge, Map<String, String> stopped) {
        Set<String> crews = group.stream().map(LineChange::crew).collect(Collectors.toCollection(TreeSet::new));
        SortedMap<String, String> objections = new TreeMap<>();
        for (LineChange change : group) {
            Optional<String> objection = asked.contains(change.crew())
                    ? judge.objection(change, crews).or(() -> Optional.ofNullable(stopped.get(change.crew())))
                    : Optional.of("it was left out; publish " + String.join(", ", crews) + " together");
            objection.ifPresent(why -> objections.put(change.crew(), why));
        }
        return objections;
    }

    private List<Verdict> refuse(List<LineChange> group, SortedMap<String, String> objections) {
        String tied = "a moved ticket ties this line to that of " + objections.firstKey() + ", and "
                + objections.get(objections.firstKey());
        return group.stream()
                .map(change -> new Verdict(
                        change.crew(),
                        Ruling.REFUSED,
                        0,
                        objections.getOrDefault(change.crew(), tied),
                        rules.publishedBy(change).orElse(null)))
                .toList();
    }

    private List<String> emergenciesSince(Instant raisedAt) {
        return tickets.allOpen().stream()
                .filter(ticket -> ticket.type().isEmergency())
                .map(Ticket::id)
                .filter(id -> Objects.requireNonNull(tickets.entry(id)).since().isAfter(raisedAt))
                .sorted()
                .limit(MOST_EMERGENCIES_NAMED)
                .toList();
    }

    private static String summary(String proposal, long accepted, List<Verdict> verdicts) {
        return "Publish " + proposal + ": " + accepted + " of " + verdicts.size() + " lines accepted"
                + verdicts.stream()
                        .filter(verdict -> verdict.ruling() == Ruling.REFUSED)
                        .map(verdict -> ". " + verdict.crew() + " refused: " + verdict.reason())
                        .collect(Collectors.joining());
    }
}
