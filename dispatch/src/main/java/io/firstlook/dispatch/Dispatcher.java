package io.firstlook.dispatch;

import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.event.Command;
import io.firstlook.dispatch.event.CrewEvent;
import io.firstlook.dispatch.event.Event;
import io.firstlook.dispatch.event.Feed;
import io.firstlook.dispatch.event.Heartbeat;
import io.firstlook.dispatch.event.Sweep;
import io.firstlook.dispatch.event.TicketEvent;
import io.firstlook.dispatch.event.Version;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.dispatch.output.Logged;
import io.firstlook.dispatch.output.Mode;
import io.firstlook.dispatch.output.Reply;
import io.firstlook.dispatch.output.Trigger;
import io.firstlook.dispatch.state.Entry;
import io.firstlook.planner.travel.Roads;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One AWC. Events only change its state and mark a run as due; {@link #tick} makes the run, so a burst of events gives one.
 * Not safe for use by several threads. If its outputs are rolled back, drop it and build another from the stored entries.
 */
public final class Dispatcher {
    private static final Duration TIDY_EVERY = Duration.ofMinutes(1);

    private final Awc awc;
    private final Board board;
    private final Writes writes;
    private final Withdrawals withdrawals;
    private final TicketChanges ticketChanges;
    private final CrewChanges crewChanges;
    private final ControlChanges controlChanges;
    private final Publishing publishing;
    private final Questions questions;
    private final Requests requests;
    private final Runs runs;
    private @Nullable Instant tidiedAt;

    /** Resumes from what an earlier dispatcher saved; with no entries, starts empty. */
    public Dispatcher(
            String awc, AwcSettings settings, Roads roads, Iterable<? extends Entry> stored, Outputs outputs) {
        var entries = new Stored(stored);
        this.awc = new Awc(awc, settings, roads, entries, outputs);
        var snapshots = new Snapshots(this.awc);
        var upkeep = new ControlUpkeep(this.awc);
        var controlRules = new ControlRules(this.awc);
        board = new Board(this.awc, snapshots);
        writes = new Writes(this.awc, board);
        withdrawals = new Withdrawals(this.awc, writes);
        ticketChanges = new TicketChanges(this.awc, upkeep, board);
        crewChanges = new CrewChanges(this.awc, ticketChanges, upkeep, writes, board);
        controlChanges = new ControlChanges(this.awc, controlRules, board);
        publishing = new Publishing(this.awc, writes);
        questions = new Questions(this.awc, snapshots, controlRules);
        requests = new Requests(entries, outputs);
        runs = new Runs(this.awc, snapshots, board);
        controlChanges.passClosuresOn();
    }

    /** Takes one event. Its cost does not grow with the backlog, except for a sweep or an operator's request. */
    public void on(Event event, Now now) {
        if (event instanceof Heartbeat beat) {
            awc.health.record(beat);
        } else if (event instanceof Sweep sweep) {
            sweep(sweep, now);
        } else if (event instanceof TicketEvent.TicketOpen open) {
            ticketChanges.on(open, now);
        } else if (event instanceof TicketEvent.TicketEnded ended) {
            ticketChanges.on(ended, now);
        } else if (event instanceof TicketEvent.TicketSetAside setAside) {
            ticketChanges.on(setAside, now);
        } else if (event instanceof CrewEvent.CrewSeen seen) {
            crewChanges.on(seen, now);
        } else if (event instanceof CrewEvent.CrewLeft left) {
            crewChanges.on(left, now);
        } else if (event instanceof CrewEvent.Rostered roster) {
            crewChanges.on(roster);
        } else if (event instanceof Command.WriteResult result) {
            writes.record(result, now.wall());
        } else if (event instanceof Command.WriteBackHealth probe) {
            awc.health.record(probe);
        } else {
            answer((Command.Request) event, now);
        }
        board.postChangedCrews(now.storm());
    }

    /** Lets time pass, and runs if a run is due. Cheap when nothing is, so call it often. */
    public void tick(Now now) {
        settleMode(now);
        writes.timeOut(now.wall());
        awc.offers.expire(now.wall());
        controlChanges.endClosures(now);
        runs.checkTriggers(now);
        if (runDue()) {
            withdrawals.withdraw(Logged.SYSTEM, now.wall());
            if (!withdrawals.isWorthWaitingFor(now.wall())) {
                runs.run(now);
            }
        }
        tidy(now);
        board.postChangedCrews(now.storm());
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
            act(request, now).ifPresent(answer -> awc.outputs.reply(new Reply(request.id(), answer)));
        } catch (Refusal refusal) {
            awc.outputs.reply(new Reply(request.id(), refusal.answer()));
        }
        board.postStatus(now);
    }

    /** Empty if the answer comes later. */
    private Optional<Answer> act(Command.Request request, Now now) {
        Action action = request.action();
        if (action instanceof Action.Publish publish) {
            return Optional.of(requests.once(request, now.wall(), () -> publishing.publish(request, publish, now)));
        } else if (action instanceof Action.ChangeControls change) {
            return Optional.of(requests.once(request, now.wall(), () -> changeControls(change, request.by(), now)));
        } else if (action instanceof Action.WhatIf question) {
            return Optional.of(questions.whatIf(question, now.storm()));
        } else if (action instanceof Action.WhoCouldGo question) {
            return Optional.of(questions.whoCouldGo(question.ticket(), now.storm()));
        } else if (action instanceof Action.DrawRoutes question) {
            return Optional.of(questions.drawRoutes(question.hops()));
        }
        awc.requireProposing(now);
        runs.request(request.id());
        return Optional.empty();
    }

    private Answer changeControls(Action.ChangeControls change, String by, Now now) {
        Answer answer = controlChanges.change(change, by, now);
        settleMode(now);
        withdrawals.forgetAttempts();
        withdrawals.withdraw(by, now.wall());
        return answer;
    }

    private void settleMode(Now now) {
        String cause = awc.failSafeCause(now);
        Mode mode = awc.controls.inForce().isManual() ? Mode.MANUAL : cause != null ? Mode.FAIL_SAFE : Mode.PROPOSING;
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
        awc.controls.forgetLifted(now.wall().minus(Requests.TOO_LATE.multipliedBy(2)));
        requests.forgetOld(now.wall());
        board.review(now.wall());
    }
}
