package io.firstlook.dispatch.writing;

import io.firstlook.dispatch.constraints.Controls;
import io.firstlook.dispatch.control.AwcSettings;
import io.firstlook.dispatch.event.Command;
import io.firstlook.dispatch.event.CrewEvent.CrewSeen;
import io.firstlook.dispatch.event.Now;
import io.firstlook.dispatch.event.WriteOutcome;
import io.firstlook.dispatch.facts.Crews;
import io.firstlook.dispatch.facts.Health;
import io.firstlook.dispatch.facts.InFlightWrites;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.dispatch.output.Assignment;
import io.firstlook.dispatch.output.Assignment.LineWrite;
import io.firstlook.dispatch.output.LineChange;
import io.firstlook.dispatch.output.Logged;
import io.firstlook.dispatch.output.Trigger;
import io.firstlook.dispatch.output.Verdict;
import io.firstlook.dispatch.state.Entry.WriteEntry;
import io.firstlook.dispatch.store.Counters;
import io.firstlook.dispatch.store.Outputs;
import io.firstlook.dispatch.store.Schedule;
import io.firstlook.planner.model.CrewStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * The one way to the OMS and back. A group is reserved, written and echoed; or it fails, and is free again. Only the OMS decides
 * which: by its answer, or by what its feed shows once the deadline has passed.
 */
public final class WritePath {
    /** Time for a write made at its very deadline to be reported. */
    private static final Duration GRACE = Duration.ofSeconds(10);

    private final String awc;
    private final Crews crews;
    private final InFlightWrites inFlight;
    private final Health health;
    private final Controls controls;
    private final WriteOutcomes outcomes;
    private final Schedule schedule;
    private final Counters counters;
    private final Outputs outputs;

    /** Not stored: after a restart a refused line stays among those sent, which errs towards no lock. */
    private final Map<Assignment, Instant> refusedAt = new LinkedHashMap<>();

    public WritePath(
            String awc,
            Crews crews,
            InFlightWrites inFlight,
            Health health,
            Controls controls,
            WriteOutcomes outcomes,
            Schedule schedule,
            Counters counters,
            Outputs outputs) {
        this.awc = awc;
        this.crews = crews;
        this.inFlight = inFlight;
        this.health = health;
        this.controls = controls;
        this.outcomes = outcomes;
        this.schedule = schedule;
        this.counters = counters;
        this.outputs = outputs;
    }

    /** Reserves the lines and sends them. */
    List<Verdict> send(Write write, Instant now) {
        // The clock is the floor, so that the OMS still accepts our writes if Kafka's state is ever lost.
        long sequence = counters.nextFrom(Counters.Series.WRITE, now.toEpochMilli());
        AwcSettings settings = controls.settings();
        Instant deadline = now.plus(Collections.min(List.of(settings.staleAfter(), settings.writeTimeout())));
        List<LineWrite> sent = write.lines().stream().map(this::conditional).toList();
        var assignment = new Assignment(awc, sequence, write.source(), write.by(), deadline, sent, controls.revision());
        inFlight.put(new WriteEntry(assignment, write.request(), false, List.of(), write.controls()));
        for (LineWrite line : sent) {
            crews.rememberSent(line.crew(), line.line());
            crews.touch(line.crew());
        }
        outputs.assign(assignment);
        String text = sent.stream()
                .map(this::inWords)
                .collect(Collectors.joining(
                        "; ", write.source() == null ? "Withdrawal sent. " : "Sent from " + write.source() + ". ", ""));
        outputs.log(new Logged(now, write.by(), text, new Logged.WriteSent(assignment)));
        return sent.stream()
                .map(line -> new Verdict(line.crew(), Verdict.Ruling.ACCEPTED, sequence, null, null))
                .toList();
    }

    private LineWrite conditional(LineChange change) {
        CrewStatus status =
                Objects.requireNonNull(crews.get(change.crew())).crew().status();
        return new LineWrite(change.crew(), change.from(), change.revision(), status, change.to());
    }

    /** Names what the crew loses too, so that the audit finds it by the ticket's id. */
    private String inWords(LineWrite line) {
        String lost = outcomes.lost(line);
        return line.crew() + ": " + (line.stops().isEmpty() ? "no stops" : String.join(", ", line.line()))
                + (lost.isEmpty() ? "" : " (loses " + lost + ")");
    }

    public void record(Command.WriteResult result, Now now) {
        WriteEntry write = inFlight.get(result.sequence());
        if (write == null || write.written()) {
            return;
        }
        String reason = Objects.requireNonNullElse(result.reason(), "no answer");
        switch (result.outcome()) {
            case WRITTEN -> checkEchoes(write.with(true, write.echoed()), now);
            // An attempt may have been made and only its answer lost, so this says nothing of the write.
            case UNREACHABLE -> {
                // While the probes succeed, the trouble is with this write alone.
                if (health.writeBackTrouble() == null) {
                    outcomes.faults().failed(write.assignment(), reason, now.wall());
                }
                health.record(new Command.WriteBackHealth(now.wall(), reason), now.wall());
            }
            case EXPIRED -> outcomes.settle(write, result.outcome(), result.reason(), now);
            case REJECTED -> {
                refusedAt.put(write.assignment(), now.wall());
                outcomes.faults().failed(write.assignment(), reason, now.wall());
                outcomes.settle(write, result.outcome(), result.reason(), now);
            }
        }
    }

    /** The OMS has given a new state of this crew, which may be our echo. */
    public void crewSeen(String crew, Now now) {
        WriteEntry write = inFlight.of(crew);
        if (write != null) {
            checkEchoes(write, now);
        }
    }

    /** The crew's line has changed, other than by its own progress, to one that we sent and no longer wait for. */
    public void lateEcho(CrewSeen seen, Instant now) {
        Answer.Settled last = crews.lastWrite(seen.crew().id());
        List<List<String>> sent = crews.sentTo(seen.crew().id());
        if (last != null
                && last.outcome() != WriteOutcome.WRITTEN
                && (seen.publish() == 0 || seen.publish() == last.sequence())
                && sent.lastIndexOf(seen.line()) == sent.size() - 1) {
            outcomes.takenAfterAll(seen.crew().id(), last.sequence(), now);
        }
    }

    /** A feed that is behind may still bring the echo, so only one that is past the deadline shows that a write was not made. */
    public void timeOut(Now now) {
        Instant feedAt = health.feedAt();
        Instant knownUpTo = feedAt != null && feedAt.isBefore(now.wall()) ? feedAt : now.wall();
        for (WriteEntry write : List.copyOf(inFlight.all())) {
            if (knownUpTo.isAfter(write.assignment().deadline().plus(GRACE))) {
                String trouble = health.writeBackTrouble();
                WriteOutcome failure = trouble == null ? WriteOutcome.EXPIRED : WriteOutcome.UNREACHABLE;
                outcomes.settle(write, write.written() ? WriteOutcome.WRITTEN : failure, trouble, now);
                schedule.trigger(Trigger.WRITE_SETTLED);
            }
        }
        outcomes.faults().judge(knownUpTo, now);
        // An API may have taken part of a group before it refused the rest, and the echo of that part is ours too.
        for (Assignment refused : List.copyOf(refusedAt.keySet())) {
            if (knownUpTo.isAfter(refusedAt.getOrDefault(refused, knownUpTo).plus(GRACE))) {
                refusedAt.remove(refused);
                refused.lines().stream()
                        .filter(line -> !inFlight.has(line.crew()))
                        .forEach(line -> crews.forgetSent(line.crew(), line.line()::equals));
            }
        }
    }

    private void checkEchoes(WriteEntry write, Now now) {
        List<String> echoed = write.assignment().lines().stream()
                .filter(line -> write.echoed().contains(line.crew()) || isEchoed(line, write))
                .map(LineWrite::crew)
                .toList();
        if (echoed.size() == write.assignment().lines().size()) {
            outcomes.settle(write, WriteOutcome.WRITTEN, null, now);
        } else {
            inFlight.put(write.with(write.written(), echoed));
        }
    }

    private boolean isEchoed(LineWrite line, WriteEntry write) {
        CrewSeen seen = crews.get(line.crew());
        if (seen == null) {
            return write.written();
        }
        // The write was made on the expected line, so once it is known to be made, any other line came after it.
        return seen.publish() == write.assignment().sequence()
                || (seen.line().equals(line.line())
                        && (write.written() || !comesByItself(line.expected(), line.line())))
                || (write.written() && !seen.line().equals(line.expected()));
    }

    /** Whether the crew would have this line anyway, once it has finished its first stops. */
    public static boolean comesByItself(List<String> before, List<String> line) {
        int finished = before.size() - line.size();
        return finished > 0 && before.subList(finished, before.size()).equals(line);
    }
}
