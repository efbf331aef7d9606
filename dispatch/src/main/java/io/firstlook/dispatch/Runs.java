package io.firstlook.dispatch;

import io.firstlook.dispatch.board.Card;
import io.firstlook.dispatch.board.Progress;
import io.firstlook.dispatch.event.Command;
import io.firstlook.dispatch.event.CrewEvent;
import io.firstlook.dispatch.event.Now;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.dispatch.output.LineChange;
import io.firstlook.dispatch.output.Proposal;
import io.firstlook.dispatch.output.Reply;
import io.firstlook.dispatch.output.Run;
import io.firstlook.dispatch.output.Trigger;
import io.firstlook.dispatch.state.Entry.OfferEntry;
import io.firstlook.dispatch.state.Entry.OutlookEntry;
import io.firstlook.planner.Planner;
import io.firstlook.planner.model.Effort;
import io.firstlook.planner.model.Shift;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.plan.Offer;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.plan.Stop;
import io.firstlook.planner.travel.Roads;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes a run, and raises a proposal if it would change anything. */
final class Runs {
    /** These runs come seldom, or a person waits to see the best that can be done. */
    private static final Set<Trigger> THOROUGH =
            EnumSet.of(Trigger.START, Trigger.RECOVERY, Trigger.CADENCE, Trigger.OPERATOR, Trigger.CONTROL);

    private final Awc awc;
    private final Board board;
    private final StandingApproval standing;
    private final List<String> waitingRequests = new ArrayList<>();
    private List<TravelSource> shownSources = List.of();
    private long roadsRevision;
    private boolean plannedAroundWrite;

    Runs(Awc awc, Board board, StandingApproval standing) {
        this.awc = awc;
        this.standing = standing;
        this.board = board;
    }

    /** An operator wants a run, and an answer once it is over. */
    void request(Command.Request request, Now now) {
        awc.requireProposing(now);
        waitingRequests.add(request.id());
        awc.schedule.trigger(Trigger.OPERATOR);
    }

    /** Notes the triggers that no event brings. */
    void checkTriggers(Now now) {
        awc.schedule.checkCadence(now.storm());
        if (awc.roads.revision() != roadsRevision) {
            awc.schedule.trigger(Trigger.BETTER_TRAVEL_TIMES);
        }
        if (awc.setbacks.endRests(now.wall()) && awc.controls.inForce().standing != null) {
            awc.schedule.trigger(Trigger.PUBLISH_REFUSED);
        }
        // The routine lines that waited for a decision go out once it is in the OMS.
        plannedAroundWrite |= awc.advice.isBeingDecided();
        if (plannedAroundWrite && awc.reservations.all().isEmpty()) {
            awc.schedule.trigger(Trigger.WRITE_SETTLED);
        }
        if (awc.reservations.all().isEmpty()
                && awc.offers.unpublished().stream().anyMatch(this::isOutOfDate)) {
            awc.schedule.trigger(Trigger.CREW_CHANGED);
        }
    }

    /** Such a line is not sent, so no refusal would bring the run that replaces it. */
    private boolean isOutOfDate(LineChange change) {
        CrewEvent.CrewSeen crew = awc.crews.get(change.crew());
        return crew != null && (!crew.line().equals(change.from()) || crew.revision() != change.revision());
    }

    void run(Now now, boolean hurried) {
        Effort spared = hurried ? Effort.QUICK : Effort.FULL;
        Effort effort = THOROUGH.stream().anyMatch(awc.schedule::isTriggeredBy) ? Effort.FULL : spared;
        List<Trigger> triggers = awc.schedule.startRun(now.wall(), nextCadence(now.storm(), effort));
        plannedAroundWrite = !awc.reservations.all().isEmpty();
        awc.fixes.beforeRun(triggers, now.storm());
        // Read first, so that times which arrive during the run start another.
        roadsRevision = awc.roads.revision();
        Snapshot snapshot = awc.snapshots.of(awc.controls.inForce(), now.storm());
        Roads.Planned planned = awc.roads.plan(times -> Planner.plan(snapshot, times, effort));
        Plan plan = planned.plan();
        long number = awc.counters.next(Counters.Series.RUN);

        List<Offer> offers = Planner.offers(snapshot, plan, planned.times(), spared);
        Gathering gathering = awc.controls.inForce().standing == null
                ? null
                : new Gathering(awc, snapshot, plan, planned.times(), offers);
        Plan shown = gathering == null ? plan : gathering.shown();
        List<LineChange> changes = Differences.between(
                awc,
                snapshot,
                gathering == null ? plan.pipelines() : gathering.proposed().values());
        String raised = offer(number, triggers, snapshot, shown, changes, now);
        awc.outlook.removeIf(route -> !plan.outlook().containsKey(route.crew()));
        plan.outlook().forEach((crew, tickets) -> awc.outlook.put(new OutlookEntry(crew, tickets)));
        new Headings(awc, board).planned(plan, now.wall());
        board.show(shown, now);
        awc.outputs.ran(new Run(
                number, now.wall(), triggers, snapshot, planned.times(), awc.roads.condition(), plan, raised, effort));

        OfferEntry waiting = awc.offers.waiting();
        String open = waiting == null ? null : Offers.idOf(waiting);
        awc.advice.renew(snapshot, plan, offers);
        if (gathering != null && open != null) {
            awc.advice.leave(standing.publish(open, changes, gathering, offers, now));
        }
        answerRequests(new Answer.Ran(open));
    }

    void answerRequests(Answer answer) {
        waitingRequests.forEach(request -> awc.outputs.reply(new Reply(request, answer)));
        waitingRequests.clear();
    }

    /** Returns the id of the proposal raised, if one was. */
    private @Nullable String offer(
            long run, List<Trigger> triggers, Snapshot snapshot, Plan plan, List<LineChange> changes, Now now) {
        List<LineChange> waiting = awc.offers.unpublished().stream()
                .filter(change -> awc.reservations.of(change.crew()) == null)
                .toList();
        boolean same = Differences.same(changes, waiting);
        if (changes.isEmpty()) {
            if (!same) {
                awc.offers.close(Progress.Stage.OVERTAKEN);
            }
            return null;
        }
        List<TravelSource> sources = plan.pipelines().stream()
                .flatMap(pipeline -> pipeline.stops().stream())
                .map(Stop::source)
                .toList();
        OfferEntry offer = same
                ? Objects.requireNonNull(awc.offers.waiting())
                : awc.offers.raise(
                        changes,
                        awc.controls.revision(),
                        now.wall(),
                        awc.settings().staleAfter());
        var proposal = new Proposal(
                Offers.idOf(offer),
                run,
                now.storm(),
                offer.raisedAt(),
                offer.expiresAt(),
                snapshot.settings().policy(),
                triggers,
                plan.pipelines(),
                offer.changes(),
                plan.objective());
        if (!same
                || (!sources.equals(shownSources)
                        && changes.size() == offer.changes().size())) {
            shownSources = sources;
            awc.outputs.post(new Card.ProposalCard(proposal));
        }
        if (same) {
            return null;
        }
        awc.outputs.propose(proposal);
        return proposal.id();
    }

    /** Δ from now, or sooner after a quick run, or if a crew's shift begins or comes into view. */
    private Instant nextCadence(Instant now, Effort effort) {
        Instant next = now.plus(awc.settings().cadence());
        if (effort == Effort.QUICK) {
            next = Collections.min(
                    List.of(next, now.plus(fullWithin()), Objects.requireNonNullElse(awc.schedule.cadenceAt(), next)));
        }
        for (CrewEvent.CrewSeen crew : awc.crews.all()) {
            Instant start = awc.crews.shiftOf(crew, now).start();
            for (Instant moment : start == null ? List.<Instant>of() : List.of(start, start.minus(Shift.NOTICE))) {
                next = moment.isAfter(now) && moment.isBefore(next) ? moment : next;
            }
        }
        return next;
    }

    /** Half a minute to a minute. It differs between AWCs, so that those of one busy host do not all search at once. */
    private Duration fullWithin() {
        return Duration.ofMillis(30_000 + Math.floorMod(awc.id.hashCode() * 7_919, 30_000));
    }
}
