package io.firstlook.dispatch.writing;

import io.firstlook.dispatch.board.StoppedLine;
import io.firstlook.dispatch.constraints.Constraints;
import io.firstlook.dispatch.constraints.ControlChanges;
import io.firstlook.dispatch.constraints.Controls;
import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.desk.Refusal;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.event.Command;
import io.firstlook.dispatch.event.Now;
import io.firstlook.dispatch.facts.CrewLine;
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
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Ticket;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Judges the lines of a proposal or an offer group by group, and sends the groups that pass. */
public record Publishing(
        Tickets tickets,
        Lines lines,
        Health health,
        Controls controls,
        ControlChanges controlChanges,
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
        Set<String> asked =
                new TreeSet<>(publish.crews() != null ? publish.crews() : LineChange.crewsOf(proposal.changes()));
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
                        ? writes.send(group, publish.proposal(), request, by, null, now.wall())
                        : refuse(group, objections);
                judged.forEach(verdict -> verdicts.replace(verdict.crew(), verdict));
            }
        }
        List<Verdict> all = List.copyOf(verdicts.values());
        if (all.stream().anyMatch(verdict -> verdict.ruling() == Ruling.REFUSED)) {
            schedule.trigger(Trigger.PUBLISH_REFUSED);
        }
        log(publish.proposal(), all, summary(publish.proposal(), all), by, now);
        Stream<String> news = tickets.emergencies().filter(id -> tickets.isNewsSince(id, proposal.raisedAt()));
        return new Answer.Verdicts(all, news.limit(MOST_EMERGENCIES_NAMED).toList());
    }

    /** Takes an offer and publishes its lines in one step. Nothing changes until the OMS has them. */
    public Answer take(Command.Request request, Action.SendOffer offer, Now now) {
        health.requireProposing(now.wall());
        Action.Line own = ownLine(offer);
        Ticket ticket = tickets.open(offer.ticket());
        if (ticket == null) {
            throw Refusal.conflict(tickets.whyNotOpen(offer.ticket()));
        }
        if (!ticket.type().isEmergency()) {
            throw Refusal.conflict(ticket.id() + " is not an emergency");
        }
        List<LineChange> group = offer.lines().stream()
                .map(rules::changeOf)
                .filter(change -> !tickets.openAmong(change.line()).equals(tickets.openAmong(change.from())))
                .toList();
        List<Control> taking = new ArrayList<>();
        offer.lines().forEach(line -> release(line).ifPresent(taking::add));
        taking.add(new Control.Lock(offer.crew(), offer.ticket(), Lines.placeOf(offer.ticket(), own.to())));
        guard.catchUp(now.storm());
        Refusal.ifAny(guard.objection(lines.of(offer.crew()), ticket, own));
        Constraints after = controlChanges.after(taking, List.of(), now.storm());
        rules.requireSound(group, after, now.storm());
        Optional<String> stale = rules.tooMuchOvertime(own, ticket.id(), after, now.storm());
        stale.ifPresent(why -> schedule.trigger(Trigger.PUBLISH_REFUSED));
        Refusal.ifAny(stale);
        Action.ChangeControls change = controlChanges.deferred(
                taking, Map.of(Control.Lock.keyOf(ticket.id()), "Took the offer to reach it sooner"), now.storm());
        List<Verdict> verdicts;
        if (group.isEmpty()) {
            // An offer may only keep the plan from moving an emergency that is well placed already.
            controlChanges.change(change, request.by(), now);
            verdicts = List.of(
                    new Verdict(offer.crew(), Ruling.UNCHANGED, 0, offer.ticket() + " is locked where it is", null));
        } else {
            verdicts = writes.send(group, offer.source(), request.id(), request.by(), change, now.wall());
        }
        log(
                offer.source(),
                verdicts,
                "Took the offer to send " + offer.crew() + " to " + offer.ticket(),
                request.by(),
                now);
        return new Answer.Verdicts(verdicts, List.of());
    }

    private static Action.Line ownLine(Action.SendOffer offer) {
        return offer.lines().stream()
                .filter(line -> line.crew().equals(offer.crew()) && line.line().contains(offer.ticket()))
                .findAny()
                .orElseThrow(() -> Refusal.invalid("no line gives " + offer.ticket() + " to " + offer.crew()
                        + "; send the lines as the offer gave them"));
    }

    private Optional<Control> release(Action.Line wanted) {
        CrewLine line = lines.of(wanted.crew());
        Optional<String> left = line.abandonedBy(wanted.line());
        if (left.isPresent() && line.status() == CrewStatus.ON_SITE) {
            throw Refusal.conflict(line.crew() + " is now on site at " + left.get());
        }
        return left.map(ticket -> new Control.Release(line.crew(), ticket));
    }

    private void log(String source, List<Verdict> verdicts, String text, String by, Now now) {
        outputs.log(new Logged(now.wall(), by, text, new Logged.PublishJudged(source, verdicts)));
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

    private static String summary(String proposal, List<Verdict> verdicts) {
        long accepted = verdicts.stream()
                .filter(verdict -> verdict.ruling() == Ruling.ACCEPTED)
                .count();
        return "Publish " + proposal + ": " + accepted + " of " + verdicts.size() + " lines accepted"
                + verdicts.stream()
                        .filter(verdict -> verdict.ruling() == Ruling.REFUSED)
                        .map(verdict -> ". " + verdict.crew() + " refused: " + verdict.reason())
                        .collect(Collectors.joining());
    }
}
