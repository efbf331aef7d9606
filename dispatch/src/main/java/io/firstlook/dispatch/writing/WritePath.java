package io.firstlook.dispatch.writing;

import io.firstlook.dispatch.constraints.Controls;
import io.firstlook.dispatch.control.AwcSettings;
import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.desk.Notices;
import io.firstlook.dispatch.event.Command;
import io.firstlook.dispatch.event.CrewEvent.CrewSeen;
import io.firstlook.dispatch.event.WriteOutcome;
import io.firstlook.dispatch.facts.Crews;
import io.firstlook.dispatch.facts.Health;
import io.firstlook.dispatch.facts.InFlightWrites;
import io.firstlook.dispatch.facts.Tickets;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.dispatch.output.Assignment;
import io.firstlook.dispatch.output.Assignment.LineWrite;
import io.firstlook.dispatch.output.LineChange;
import io.firstlook.dispatch.output.Logged;
import io.firstlook.dispatch.output.Reply;
import io.firstlook.dispatch.output.Trigger;
import io.firstlook.dispatch.output.Verdict;
import io.firstlook.dispatch.planning.OpenProposals;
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
import org.jspecify.annotations.Nullable;

/** The one way to the OMS and back. A group is reserved, written and echoed; or it fails, and is free again. */
public final class WritePath {
    /** Time for a write made at its very deadline to be reported. */
    private static final Duration GRACE = Duration.ofSeconds(10);

    private final String awc;
    private final Tickets tickets;
    private final Crews crews;
    private final InFlightWrites inFlight;
    private final Health health;
    private final Controls controls;
    private final OpenProposals proposals;
    private final WriteFailureBackoff backoff;
    private final Notices notices;
    private final Schedule schedule;
    private final Counters counters;
    private final Outputs outputs;

    /** Not stored: after a restart a refused line stays among those sent, which errs towards no lock. */
    private final Map<Assignment, Instant> refusedAt = new LinkedHashMap<>();

    public WritePath(
            String awc,
            Tickets tickets,
            Crews crews,
            InFlightWrites inFlight,
            Health health,
            Controls controls,
            OpenProposals proposals,
            WriteFailureBackoff backoff,
            Notices notices,
            Schedule schedule,
            Counters counters,
            Outputs outputs) {
        this.awc = awc;
        this.tickets = tickets;
        this.crews = crews;
        this.inFlight = inFlight;
        this.health = health;
        this.controls = controls;
        this.proposals = proposals;
        this.backoff = backoff;
        this.notices = notices;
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
        var assignment = new Assignment(awc, sequence, write.source(), write.by(), deadline, sent);
        inFlight.put(new WriteEntry(assignment, write.request(), false, List.of()));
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
        List<String> lost = tickets.openAmong(line.expected()).stream()
                .filter(id -> !line.line().contains(id))
                .toList();
        return line.crew() + ": " + (line.stops().isEmpty() ? "no stops" : String.join(", ", line.line()))
                + (lost.isEmpty() ? "" : " (loses " + String.join(", ", lost) + ")");
    }

    public void record(Command.WriteResult result, Instant now) {
        WriteEntry write = inFlight.get(result.sequence());
        if (write == null) {
            return;
        }
        if (result.outcome() == WriteOutcome.WRITTEN) {
            checkEchoes(new WriteEntry(write.assignment(), write.request(), true, write.echoed()), now);
        } else if (!write.written()) {
            if (result.outcome() == WriteOutcome.UNREACHABLE) {
                health.record(
                        new Command.WriteBackHealth(now, Objects.requireNonNullElse(result.reason(), "no answer")),
                        now);
            }
            settle(write, result.outcome(), result.reason(), now);
        }
    }

    /** The OMS has given a new state of this crew, which may be our echo. */
    public void crewSeen(String crew, Instant now) {
        WriteEntry write = inFlight.of(crew);
        if (write != null) {
            checkEchoes(write, now);
        }
    }

    /** A feed that is behind may still bring the echo, so only one that is past the deadline shows that a write was not made. */
    public void timeOut(Instant now) {
        Instant feedAt = health.feedAt();
        Instant knownUpTo = feedAt != null && feedAt.isBefore(now) ? feedAt : now;
        for (WriteEntry write : List.copyOf(inFlight.all())) {
            if (knownUpTo.isAfter(write.assignment().deadline().plus(GRACE))) {
                settle(write, write.written() ? WriteOutcome.WRITTEN : WriteOutcome.EXPIRED, null, now);
                schedule.trigger(Trigger.WRITE_SETTLED);
            }
        }
        // An API may have taken part of a group before it refused the rest, and the echo of that part is ours too.
        for (Assignment refused : List.copyOf(refusedAt.keySet())) {
            if (knownUpTo.isAfter(refusedAt.getOrDefault(refused, now).plus(GRACE))) {
                refusedAt.remove(refused);
                refused.lines().stream()
                        .filter(line -> !inFlight.has(line.crew()))
                        .forEach(line -> crews.forgetSent(line.crew(), line.line()::equals));
            }
        }
    }

    private void checkEchoes(WriteEntry write, Instant now) {
        List<String> echoed = write.assignment().lines().stream()
                .filter(line -> write.echoed().contains(line.crew()) || isEchoed(line, write))
                .map(LineWrite::crew)
                .toList();
        if (echoed.size() == write.assignment().lines().size()) {
            settle(write, WriteOutcome.WRITTEN, null, now);
        } else {
            inFlight.put(new WriteEntry(write.assignment(), write.request(), write.written(), echoed));
        }
    }

    private boolean isEchoed(LineWrite line, WriteEntry write) {
        CrewSeen seen = crews.get(line.crew());
        if (seen == null) {
            return write.written();
        }
        // The write was made on the expected line, so once it is known to be made, any other line came after it.
        return seen.publish() == write.assignment().sequence()
                || (seen.line().equals(line.line()) && (write.written() || !comesByItself(line)))
                || (write.written() && !seen.line().equals(line.expected()));
    }

    /** Whether the crew would have this line anyway, once it has finished its first stops. */
    private static boolean comesByItself(LineWrite line) {
        List<String> before = line.expected();
        int finished = before.size() - line.line().size();
        return finished > 0 && before.subList(finished, before.size()).equals(line.line());
    }

    private void settle(WriteEntry write, WriteOutcome outcome, @Nullable String reason, Instant now) {
        Assignment assignment = write.assignment();
        List<String> group = assignment.lines().stream().map(LineWrite::crew).toList();
        inFlight.remove(write);
        group.forEach(crews::touch);
        String why = explain(outcome, reason);
        group.forEach(why == null ? backoff::succeeded : crew -> backoff.failed(crew, now));
        String text =
                "The write for " + String.join(", ", group) + (why == null ? " is in the OMS" : " failed: " + why);
        if (why != null) {
            // A standing approval that has lost a race with a crew tries again, and nobody need hear of it.
            if (outcome != WriteOutcome.REJECTED
                    || !assignment.by().startsWith(Control.Standing.signedBy(""))
                    || group.stream().anyMatch(backoff::rests)) {
                notices.add(group.get(0), text + ". Its tickets are back in planning.", now);
            }
            schedule.trigger(Trigger.PUBLISH_REFUSED);
        } else if (assignment.proposal() != null) {
            proposals.published(assignment.proposal(), group);
        }
        if (outcome == WriteOutcome.WRITTEN) {
            inFlight.taken(write);
        } else if (outcome == WriteOutcome.REJECTED) {
            refusedAt.put(assignment, now);
        }
        outputs.log(new Logged(now, Logged.OMS, text, new Logged.WriteSettled(assignment.sequence(), outcome)));
        if (write.request() != null) {
            outputs.reply(new Reply(write.request(), new Answer.Settled(assignment.sequence(), outcome, why)));
        }
    }

    private static @Nullable String explain(WriteOutcome outcome, @Nullable String reason) {
        String detail = reason == null ? "" : " (" + reason + ")";
        return switch (outcome) {
            case WRITTEN -> null;
            case REJECTED -> "the OMS refused it" + detail;
            case UNREACHABLE -> "the OMS could not be reached" + detail;
            case EXPIRED -> "the OMS did not confirm it in time, so it was dropped" + detail;
        };
    }
}
