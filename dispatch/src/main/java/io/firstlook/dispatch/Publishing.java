package io.firstlook.dispatch;

import io.firstlook.dispatch.board.StoppedLine;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.event.CrewEvent;
import io.firstlook.dispatch.event.Now;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.dispatch.output.Assignment;
import io.firstlook.dispatch.output.LineChange;
import io.firstlook.dispatch.output.Logged;
import io.firstlook.dispatch.output.Trigger;
import io.firstlook.dispatch.output.Verdict;
import io.firstlook.dispatch.output.Verdict.Ruling;
import io.firstlook.dispatch.state.Entry.OfferEntry;
import io.firstlook.planner.model.CrewStatus;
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
final class Publishing {
    private static final int MOST_EMERGENCIES_NAMED = 100;

    private final Awc awc;
    private final WriteTracker writes;

    Publishing(Awc awc, WriteTracker writes) {
        this.awc = awc;
        this.writes = writes;
    }

    /** @param request the one to answer when each write settles, if anyone waits */
    Answer.Verdicts publish(Action.Publish publish, @Nullable String request, String by, Now now) {
        awc.requireProposing(now);
        OfferEntry offer = offer(publish.proposal(), now);
        Set<String> asked = new TreeSet<>(
                publish.crews() != null
                        ? publish.crews()
                        : offer.changes().stream().map(LineChange::crew).toList());
        if (asked.isEmpty()) {
            throw Refusal.invalid("the list of crews is empty; leave it out to publish them all");
        }
        var rules = new PublishRules(awc, awc.controls.inForce(), offer.controlsRevision(), now.storm());
        awc.guard.catchUp(now.storm());
        Map<String, String> stopped = awc.guard.stopped(Stream.of(offer)).stream()
                .collect(Collectors.toMap(StoppedLine::crew, StoppedLine::reason));
        Map<String, Verdict> verdicts = new TreeMap<>();
        asked.forEach(crew -> verdicts.put(crew, withoutChange(crew)));
        for (List<LineChange> group : Differences.groups(offer.changes())) {
            if (group.stream().anyMatch(change -> asked.contains(change.crew()))) {
                judge(group, asked, rules, stopped, request, by, publish.proposal(), now)
                        .forEach(verdict -> verdicts.replace(verdict.crew(), verdict));
            }
        }
        List<Verdict> all = List.copyOf(verdicts.values());
        if (all.stream().anyMatch(verdict -> verdict.ruling() == Ruling.REFUSED)) {
            awc.schedule.trigger(Trigger.PUBLISH_REFUSED);
        }
        long accepted = all.stream()
                .filter(verdict -> verdict.ruling() == Ruling.ACCEPTED)
                .count();
        if (accepted > 0) {
            awc.colleagues.did(
                    by,
                    "published " + publish.proposal() + " for " + accepted + (accepted == 1 ? " crew" : " crews"),
                    now.wall());
        }
        awc.outputs.log(new Logged(
                now.wall(),
                by,
                summary(publish.proposal(), accepted, all),
                new Logged.PublishJudged(publish.proposal(), all)));
        return new Answer.Verdicts(all, emergenciesSince(offer.raisedAt()));
    }

    /** A line that no proposal holds, in a proposal's terms. Refuses it if the crew's line is no longer the one shown. */
    LineChange changeOf(Action.Line line) {
        CrewEvent.CrewSeen crew = awc.crews.get(line.crew());
        if (crew == null) {
            throw Refusal.unknown(awc.id + " has no crew " + line.crew());
        }
        if (!awc.lines.open(awc.lines.coming(crew)).equals(line.from())) {
            throw Refusal.conflict(awc.lines.whyChanged(crew, line.from()));
        }
        if (awc.reservations.of(line.crew()) != null) {
            throw Refusal.conflict("a line for " + line.crew() + " is on its way to the OMS");
        }
        List<List<String>> stops = Stream.concat(
                        awc.lines.untouchable(crew).stream().map(List::of), line.to().stream())
                .toList();
        return new LineChange(line.crew(), crew.line(), crew.revision(), stops, 1);
    }

    /** Refuses a group that no run has made, unless every line of it could be published under these controls. */
    void requireSound(List<LineChange> group, Constraints controls, Now now) {
        Set<String> crews = group.stream().map(LineChange::crew).collect(Collectors.toSet());
        List<String> tickets =
                group.stream().flatMap(change -> change.line().stream()).toList();
        if (crews.size() < group.size()
                || Set.copyOf(tickets).size() < tickets.size()
                || group.stream().anyMatch(change -> change.to().contains(List.of()))) {
            throw Refusal.invalid("the lines name a crew or a ticket twice, or have an empty stop");
        }
        var rules = new PublishRules(awc, controls, awc.controls.revision(), now.storm());
        for (LineChange change : group) {
            rules.objection(change, crews)
                    .or(() -> rules.movesPinnedStop(change))
                    .ifPresent(why -> {
                        throw Refusal.conflict(why);
                    });
        }
    }

    /** Sends a group that has passed the rules. */
    List<Verdict> send(List<LineChange> group, String source, @Nullable String request, String by, Now now) {
        long sequence = writes.send(group.stream().map(this::toWrite).toList(), source, request, by, now.wall());
        return group.stream()
                .map(change -> new Verdict(change.crew(), Ruling.ACCEPTED, sequence, null, null))
                .toList();
    }

    private OfferEntry offer(String id, Now now) {
        awc.offers.expire(now.wall());
        OfferEntry offer = awc.offers.get(id);
        if (offer == null) {
            throw awc.offers.wasRaised(id)
                    ? Refusal.conflict("proposal " + id + " has expired; review the newest one")
                    : Refusal.unknown(awc.id + " has no proposal " + id);
        }
        return offer;
    }

    private Verdict withoutChange(String crew) {
        return awc.crews.get(crew) == null
                ? new Verdict(crew, Ruling.REFUSED, 0, awc.id + " has no crew " + crew, null)
                : new Verdict(crew, Ruling.UNCHANGED, 0, "this proposal leaves its line as it is", null);
    }

    private List<Verdict> judge(
            List<LineChange> group,
            Set<String> asked,
            PublishRules rules,
            Map<String, String> stopped,
            @Nullable String request,
            String by,
            String proposal,
            Now now) {
        Set<String> crews = group.stream().map(LineChange::crew).collect(Collectors.toCollection(TreeSet::new));
        SortedMap<String, String> objections = new TreeMap<>();
        for (LineChange change : group) {
            Optional<String> objection = asked.contains(change.crew())
                    ? rules.objection(change, crews).or(() -> Optional.ofNullable(stopped.get(change.crew())))
                    : Optional.of("it was left out; publish " + String.join(", ", crews) + " together");
            objection.ifPresent(why -> objections.put(change.crew(), why));
        }
        if (objections.isEmpty()) {
            return send(group, proposal, request, by, now);
        }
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

    private Assignment.LineWrite toWrite(LineChange change) {
        CrewStatus status =
                Objects.requireNonNull(awc.crews.get(change.crew())).crew().status();
        return new Assignment.LineWrite(change.crew(), change.from(), change.revision(), status, change.to());
    }

    private List<String> emergenciesSince(Instant raisedAt) {
        return awc.tickets.allOpen().stream()
                .filter(ticket -> ticket.type().isEmergency())
                .map(Ticket::id)
                .filter(id ->
                        Objects.requireNonNull(awc.tickets.entry(id)).since().isAfter(raisedAt))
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
