package io.firstlook.dispatch.writing;

import io.firstlook.dispatch.constraints.Controls;
import io.firstlook.dispatch.control.AwcSettings;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.event.Command;
import io.firstlook.dispatch.event.CrewEvent.CrewSeen;
import io.firstlook.dispatch.event.Now;
import io.firstlook.dispatch.event.WriteOutcome;
import io.firstlook.dispatch.facts.Crews;
import io.firstlook.dispatch.facts.Health;
import io.firstlook.dispatch.facts.InFlightWrites;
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
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The one way to the OMS and back. A group is reserved, written and echoed; or it fails, and is free again. Only the OMS decides
 * which: by its answer, or by what its feed shows once the deadline has passed.
 */
public record WritePath(
        String awc,
        Crews crews,
        InFlightWrites inFlight,
        Health health,
        Controls controls,
        WriteOutcomes outcomes,
        Schedule schedule,
        Counters counters,
        Outputs outputs) {
    /** Time for a write made at its very deadline to be reported. */
    private static final Duration GRACE = Duration.ofSeconds(10);

    /**
     * Reserves and sends a group that has passed its checks: a publish, a standing approval's, a divert, a withdrawal or its
     * undoing. The OMS takes it whole or not at all.
     *
     * @param source the proposal, or what stands for one; null for a withdrawal
     * @param request the one to answer with the outcome, if anyone waits
     * @param tied the change of controls that stands or falls with the lines
     */
    List<Verdict> send(
            List<LineChange> group,
            @Nullable String source,
            @Nullable String request,
            String by,
            Action.@Nullable ChangeControls tied,
            Instant now) {
        // The clock is the floor, so that the OMS still accepts our writes if Kafka's state is ever lost.
        long sequence = counters.nextFrom(Counters.Series.WRITE, now.toEpochMilli());
        AwcSettings settings = controls.settings();
        Instant deadline = now.plus(Collections.min(List.of(settings.staleAfter(), settings.writeTimeout())));
        List<LineWrite> sent = group.stream().map(this::conditional).toList();
        var assignment = new Assignment(awc, sequence, source, by, deadline, sent, controls.revision());
        inFlight.put(new WriteEntry(assignment, request, false, List.of(), tied));
        sent.forEach(line -> crews.rememberSent(line.crew(), line.line()));
        outputs.assign(assignment);
        String text = (source == null ? "Withdrawal sent. " : "Sent from " + source + ". ")
                + sent.stream().map(this::inWords).collect(Collectors.joining("; "));
        outputs.log(new Logged(now, by, text, new Logged.WriteSent(assignment)));
        return sent.stream()
                .map(line -> new Verdict(line.crew(), Verdict.Ruling.ACCEPTED, sequence, null, null))
                .toList();
    }

    private LineWrite conditional(LineChange change) {
        CrewStatus status = Objects.requireNonNull(crews.get(change.crew())).status();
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
            case WRITTEN -> checkEchoes(write.withWritten(true), now);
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
                inFlight.refused(write.assignment(), now.wall());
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
    public void lateEcho(CrewSeen seen, Now now) {
        WriteEntry failed = crews.failedWrite(seen.id());
        if (failed != null
                && (seen.publish() == 0 || seen.publish() == failed.assignment().sequence())
                && seen.line().equals(failed.assignment().lineOf(seen.id()).line())) {
            outcomes.takenAfterAll(failed, seen.id(), now);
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
        inFlight.takeRefused(knownUpTo.minus(GRACE)).stream()
                .filter(line -> !inFlight.has(line.crew()))
                .forEach(line -> crews.forgetSent(line.crew(), line.line()::equals));
    }

    private void checkEchoes(WriteEntry write, Now now) {
        List<String> echoed = write.assignment().lines().stream()
                .filter(line -> write.echoed().contains(line.crew()) || isEchoed(line, write))
                .map(LineWrite::crew)
                .toList();
        if (echoed.size() == write.assignment().lines().size()) {
            outcomes.settle(write, WriteOutcome.WRITTEN, null, now);
        } else {
            inFlight.put(write.withEchoed(echoed));
        }
    }

    private boolean isEchoed(LineWrite line, WriteEntry write) {
        CrewSeen seen = crews.get(line.crew());
        if (seen == null) {
            return write.written();
        }
        if (seen.publish() == write.assignment().sequence()) {
            return true;
        }
        if (write.written()) {
            // The write was made on the expected line, so any other line came after it.
            return seen.line().equals(line.line()) || !seen.line().equals(line.expected());
        }
        // Where the OMS names our writes, the same line under an earlier name was entered by a person.
        return seen.publish() == 0 && seen.line().equals(line.line()) && !comesByItself(line.expected(), line.line());
    }

    /** Whether the crew would have this line anyway, once it has finished its first stops. */
    public static boolean comesByItself(List<String> before, List<String> line) {
        int finished = before.size() - line.size();
        return finished > 0 && before.subList(finished, before.size()).equals(line);
    }
}
