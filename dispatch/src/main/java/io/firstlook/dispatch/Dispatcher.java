package io.firstlook.dispatch;

import io.firstlook.dispatch.control.AwcSettings;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.event.Command;
import io.firstlook.dispatch.event.CrewEvent;
import io.firstlook.dispatch.event.Event;
import io.firstlook.dispatch.event.Feed;
import io.firstlook.dispatch.event.Heartbeat;
import io.firstlook.dispatch.event.Now;
import io.firstlook.dispatch.event.Sweep;
import io.firstlook.dispatch.event.TicketEvent;
import io.firstlook.dispatch.event.Version;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.dispatch.output.Logged;
import io.firstlook.dispatch.output.Mode;
import io.firstlook.dispatch.output.Reply;
import io.firstlook.dispatch.output.Trigger;
import io.firstlook.dispatch.state.Entry;
import io.firstlook.dispatch.store.Outputs;
import io.firstlook.planner.model.Cases;
import io.firstlook.planner.model.Effort;
import io.firstlook.planner.model.Fix;
import io.firstlook.planner.travel.Roads;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One AWC. Events only change its state and mark a run as due; {@link #tick} makes the run, so a burst of events gives one.
 * Not safe for use by several threads. If its outputs are rolled back, drop it and build another from the stored entries.
 */
public final class Dispatcher {
    private static final Duration TIDY_EVERY = Duration.ofMinutes(1);

    private final Awc awc;
    private final Board board;
    private final WriteTracker writes;
    private final Withdrawals withdrawals;
    private final TicketChanges ticketChanges;
    private final CrewChanges crewChanges;
    private final ControlChanges controlChanges;
    private final Publishing publishing;
    private final OfferSending offerSending;
    private final Questions questions;
    private final RequestLog requests;
    private final StandingApproval standing;
    private final Runs runs;
    private final Function<Event, Consumer<Now>> reactions;
    private final Function<Action, BiConsumer<Command.Request, Now>> answers;
    private @Nullable Instant tidiedAt;

    /** Resumes from what an earlier dispatcher saved; with no entries, starts empty. */
    public Dispatcher(
            String awc, AwcSettings settings, Roads roads, Iterable<? extends Entry> stored, Outputs outputs) {
        var entries = new StoredEntries(stored);
        this.awc = new Awc(awc, settings, roads, entries, outputs);
        var upkeep = new ControlUpkeep(this.awc);
        board = new Board(this.awc);
        writes = new WriteTracker(this.awc, board);
        ticketChanges = new TicketChanges(this.awc, upkeep, board);
        crewChanges = new CrewChanges(this.awc, ticketChanges, upkeep, writes, board);
        controlChanges = new ControlChanges(this.awc, board);
        publishing = new Publishing(this.awc, writes);
        withdrawals = new Withdrawals(this.awc, writes, publishing);
        offerSending = new OfferSending(this.awc, controlChanges, publishing);
        questions = new Questions(this.awc, withdrawals);
        requests = new RequestLog(entries, outputs);
        standing = new StandingApproval(this.awc, publishing);
        runs = new Runs(this.awc, board, standing);
        reactions = reactions();
        answers = answers();
        controlChanges.passClosuresOn();
    }

    /** Takes one event. Its cost does not grow with the backlog, except for a sweep or an operator's request. */
    public void on(Event event, Now now) {
        reactions.apply(event).accept(now);
        board.postChangedCrews(now);
    }

    /** Replaces the latest fix of each crew, by its id. It costs nothing, and makes no run due. */
    public void locate(Map<String, Fix> latest) {
        awc.fixes.replace(latest);
    }

    /** Lets time pass, and runs if a run is due. Cheap when nothing is, so call it often. */
    public void tick(Now now) {
        tick(now, false);
    }

    /** The same, for a host that may be short of time. Most runs of a hurried one are {@link Effort#QUICK}. */
    public void tick(Now now, boolean hurried) {
        settleMode(now);
        writes.timeOut(now.wall());
        awc.offers.expire(now.wall());
        controlChanges.expire(now);
        runs.checkTriggers(now);
        awc.fixes.follow(now.storm()).forEach(board::crewChanged);
        if (runDue()) {
            // Read first, so that the withdrawals go by the same closures as the run.
            boolean closuresPending = awc.roads.closuresPending();
            withdrawals.withdraw(Logged.SYSTEM, now.wall());
            if (!closuresPending
                    && !withdrawals.isWorthWaitingFor(now.wall())
                    && !standing.isWorthWaitingFor(now.wall())) {
                runs.run(now, hurried);
            }
        }
        tidy(now);
        board.postChangedCrews(now);
        board.postStatus(now);
    }

    /** Whether an event has made a run due. */
    public boolean runDue() {
        return awc.schedule.isTriggered() && awc.health.mode() == Mode.PROPOSING;
    }

    /** The storm time of the next routine run; empty before the first run. */
    public Optional<Instant> nextCadence() {
        return Optional.ofNullable(awc.schedule.cadenceAt());
    }

    private Function<Event, Consumer<Now>> reactions() {
        return Cases.<Event, Consumer<Now>>of(Event.class)
                .on(Heartbeat.class, beat -> now -> awc.health.record(beat, now.wall()))
                .on(Sweep.class, sweep -> now -> sweep(sweep, now))
                .on(TicketEvent.TicketOpen.class, open -> now -> ticketChanges.on(open, now))
                .on(TicketEvent.TicketEnded.class, ended -> now -> ticketChanges.on(ended, now))
                .on(TicketEvent.TicketSetAside.class, aside -> now -> ticketChanges.on(aside, now))
                .on(CrewEvent.CrewSeen.class, seen -> now -> crewChanges.on(seen, now))
                .on(CrewEvent.CrewLeft.class, left -> now -> crewChanges.on(left, now))
                .on(CrewEvent.Rostered.class, roster -> now -> crewChanges.on(roster))
                .on(Command.WriteResult.class, result -> now -> writes.record(result, now.wall()))
                .on(Command.WriteBackHealth.class, probe -> now -> awc.health.record(probe, now.wall()))
                .on(Command.Request.class, request -> now -> answer(request, now))
                .exhaustive();
    }

    private Function<Action, BiConsumer<Command.Request, Now>> answers() {
        return Cases.<Action, BiConsumer<Command.Request, Now>>of(Action.class)
                .on(
                        Action.Publish.class,
                        publish -> once((request, now) -> publishing.publish(publish, request.id(), request.by(), now)))
                .on(Action.SendOffer.class, offer -> once((request, now) -> offerSending.send(request, offer, now)))
                .on(Action.ChangeControls.class, change -> once((request, now) -> changeControls(change, request, now)))
                .on(
                        Action.WhatIf.class,
                        asked -> (request, now) -> reply(request, questions.whatIf(asked, now.storm())))
                .on(
                        Action.WhoCouldGo.class,
                        asked -> (request, now) -> reply(request, questions.whoCouldGo(asked.ticket(), now.storm())))
                .on(
                        Action.DrawRoutes.class,
                        asked -> (request, now) -> reply(request, questions.drawRoutes(asked.hops())))
                .on(Action.Attend.class, attend -> (request, now) -> awc.colleagues.seen(request.by(), now.wall()))
                .on(Action.RunNow.class, run -> runs::request)
                .on(Action.Report.class, report -> (request, now) -> {
                    reply(request, awc.phones.take(report, request.by(), now));
                    board.crewChanged(report.crew());
                })
                .on(Action.DismissCall.class, call -> (request, now) -> {
                    reply(request, awc.phones.dismiss(call, request.by(), now));
                    board.crewChanged(call.crew());
                })
                .exhaustive();
    }

    private void sweep(Sweep sweep, Now now) {
        // The markers stand just below the sweep, so that a snapshot's row that it overtook still counts as newer.
        var last = new Version(
                sweep.olderThan().epoch(), Math.max(sweep.olderThan().position(), Long.MIN_VALUE + 1) - 1);
        if (sweep.feed() == Feed.TICKETS) {
            ticketChanges.sweep(last, now);
        } else {
            crewChanges.sweep(last, now);
        }
    }

    private void answer(Command.Request request, Now now) {
        settleMode(now);
        try {
            answers.apply(request.action()).accept(request, now);
        } catch (Refusal refusal) {
            reply(request, refusal.answer());
        }
        board.postStatus(now);
    }

    private BiConsumer<Command.Request, Now> once(BiFunction<Command.Request, Now, Answer> change) {
        return (request, now) -> reply(request, requests.once(request, now.wall(), () -> change.apply(request, now)));
    }

    private void reply(Command.Request request, Answer answer) {
        awc.outputs.reply(new Reply(request.id(), answer));
    }

    private Answer changeControls(Action.ChangeControls change, Command.Request request, Now now) {
        Answer.ControlsChanged changed = controlChanges.change(change, request.by(), now);
        settleMode(now);
        return withdrawals.follow(request, change.restore(), changed, now);
    }

    private void settleMode(Now now) {
        awc.health.boundBy(now.wall());
        String cause = awc.failSafeCause(now);
        Mode mode = awc.controls.inForce().manual ? Mode.MANUAL : cause != null ? Mode.FAIL_SAFE : Mode.PROPOSING;
        if (mode == awc.health.mode()) {
            return;
        }
        awc.health.enter(mode);
        String text = switch (mode) {
            case PROPOSING -> "Proposals resume";
            case MANUAL -> "Manual mode begins";
            case FAIL_SAFE -> "Fail-safe begins. " + cause;
        };
        awc.outputs.log(new Logged(now.wall(), Logged.SYSTEM, text, new Logged.ModeChanged(mode)));
        if (mode == Mode.PROPOSING) {
            awc.schedule.trigger(Trigger.RECOVERY);
        } else {
            awc.offers.voidAll();
            runs.answerRequests(new Answer.Refused(Answer.Fault.CONFLICT, text));
        }
    }

    /** Keeps the state bounded through a long event, and the board whole after a restart. */
    private void tidy(Now now) {
        if (tidiedAt == null) {
            awc.controls.postAll();
        } else if (now.wall().isBefore(tidiedAt.plus(TIDY_EVERY))) {
            return;
        }
        tidiedAt = now.wall();
        Duration keep = awc.configured.keepEnded();
        awc.tickets.forgetEnded(
                now.wall().minus(keep), ticket -> !awc.crews.holding(ticket).isEmpty());
        awc.crews.forgetLeft(now, keep);
        awc.reservations.forgetWrites(crew -> awc.crews.get(crew) == null);
        awc.controls.forgetLifted(now.wall().minus(RequestLog.TOO_LATE.multipliedBy(2)));
        awc.tallies.review(now.storm());
        requests.forgetOld(now.wall());
        awc.phones.forgetSilent(now.wall());
        board.review(now);
    }
}
