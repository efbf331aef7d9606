package io.firstlook.dispatch;

import io.firstlook.dispatch.control.AwcSettings;
import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.event.Command;
import io.firstlook.dispatch.event.CrewEvent.CrewSeen;
import io.firstlook.dispatch.event.WriteOutcome;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.dispatch.output.Assignment;
import io.firstlook.dispatch.output.Assignment.LineWrite;
import io.firstlook.dispatch.output.Logged;
import io.firstlook.dispatch.output.Reply;
import io.firstlook.dispatch.output.Trigger;
import io.firstlook.dispatch.state.Entry.WriteEntry;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A group's way through the OMS: reserved, written, echoed; or failed, and free again. */
final class WriteTracker {
    /** Time for a write made at its very deadline to be reported. */
    private static final Duration GRACE = Duration.ofSeconds(10);

    private final Awc awc;
    private final Board board;

    /** Not stored: after a restart a refused line stays among those sent, which errs towards no lock. */
    private final Map<Assignment, Instant> refusedAt = new LinkedHashMap<>();

    WriteTracker(Awc awc, Board board) {
        this.awc = awc;
        this.board = board;
    }

    /** Reserves the lines and sends them. Returns the write's sequence. */
    long send(List<LineWrite> lines, @Nullable String proposal, @Nullable String request, String by, Instant now) {
        // The clock is the floor, so that the OMS still accepts our writes if Kafka's state is ever lost.
        long sequence = awc.counters.nextFrom(Counters.Series.WRITE, now.toEpochMilli());
        AwcSettings settings = awc.settings();
        Instant deadline = now.plus(Collections.min(List.of(settings.staleAfter(), settings.writeTimeout())));
        var assignment = new Assignment(awc.id, sequence, proposal, by, deadline, lines);
        awc.reservations.put(new WriteEntry(assignment, request, false, List.of()));
        for (LineWrite line : lines) {
            awc.crews.rememberSent(line.crew(), line.line());
            board.crewChanged(line.crew());
        }
        awc.outputs.assign(assignment);
        String text = lines.stream()
                .map(this::inWords)
                .collect(Collectors.joining(
                        "; ", proposal == null ? "Withdrawal sent. " : "Sent from " + proposal + ". ", ""));
        awc.outputs.log(new Logged(now, by, text, new Logged.WriteSent(assignment)));
        return sequence;
    }

    /** Names what the crew loses too, so that the audit finds it by the ticket's id. */
    private String inWords(LineWrite line) {
        List<String> lost = awc.lines.open(line.expected()).stream()
                .filter(id -> !line.line().contains(id))
                .toList();
        return line.crew() + ": " + (line.stops().isEmpty() ? "no stops" : String.join(", ", line.line()))
                + (lost.isEmpty() ? "" : " (loses " + String.join(", ", lost) + ")");
    }

    void record(Command.WriteResult result, Instant now) {
        WriteEntry write = awc.reservations.get(result.sequence());
        if (write == null) {
            return;
        }
        if (result.outcome() == WriteOutcome.WRITTEN) {
            checkEchoes(new WriteEntry(write.assignment(), write.request(), true, write.echoed()), now);
        } else if (!write.written()) {
            if (result.outcome() == WriteOutcome.UNREACHABLE) {
                awc.health.record(
                        new Command.WriteBackHealth(now, Objects.requireNonNullElse(result.reason(), "no answer")),
                        now);
            }
            settle(write, result.outcome(), result.reason(), now);
        }
    }

    /** The OMS has given a new state of this crew, which may be our echo. */
    void crewSeen(String crew, Instant now) {
        WriteEntry write = awc.reservations.of(crew);
        if (write != null) {
            checkEchoes(write, now);
        }
    }

    /** A feed that is behind may still bring the echo, so only one that is past the deadline shows that a write was not made. */
    void timeOut(Instant now) {
        Instant feedAt = awc.health.feedAt();
        Instant knownUpTo = feedAt != null && feedAt.isBefore(now) ? feedAt : now;
        for (WriteEntry write : List.copyOf(awc.reservations.all())) {
            if (knownUpTo.isAfter(write.assignment().deadline().plus(GRACE))) {
                settle(write, write.written() ? WriteOutcome.WRITTEN : WriteOutcome.EXPIRED, null, now);
                awc.schedule.trigger(Trigger.WRITE_SETTLED);
            }
        }
        // An API may have taken part of a group before it refused the rest, and the echo of that part is ours too.
        for (Assignment refused : List.copyOf(refusedAt.keySet())) {
            if (knownUpTo.isAfter(refusedAt.getOrDefault(refused, now).plus(GRACE))) {
                refusedAt.remove(refused);
                refused.lines().stream()
                        .filter(line -> awc.reservations.of(line.crew()) == null)
                        .forEach(line -> awc.crews.forgetSent(line.crew(), line.line()::equals));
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
            awc.reservations.put(new WriteEntry(write.assignment(), write.request(), write.written(), echoed));
        }
    }

    private boolean isEchoed(LineWrite line, WriteEntry write) {
        CrewSeen seen = awc.crews.get(line.crew());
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
        List<String> crews = assignment.lines().stream().map(LineWrite::crew).toList();
        awc.reservations.remove(write);
        crews.forEach(board::crewChanged);
        String why = explain(outcome, reason);
        crews.forEach(why == null ? awc.setbacks::succeeded : crew -> awc.setbacks.failed(crew, now));
        String text =
                "The write for " + String.join(", ", crews) + (why == null ? " is in the OMS" : " failed: " + why);
        if (why != null) {
            // A standing approval that has lost a race with a crew tries again, and nobody need hear of it.
            if (outcome != WriteOutcome.REJECTED
                    || !assignment.by().startsWith(Control.Standing.signedBy(""))
                    || crews.stream().anyMatch(awc.setbacks::rests)) {
                awc.notices.add(crews.get(0), text + ". Its tickets are back in planning.", now);
            }
            awc.schedule.trigger(Trigger.PUBLISH_REFUSED);
        } else if (assignment.proposal() != null) {
            awc.offers.published(assignment.proposal(), crews);
        }
        if (outcome == WriteOutcome.WRITTEN) {
            awc.reservations.taken(write);
        } else if (outcome == WriteOutcome.REJECTED) {
            refusedAt.put(assignment, now);
        }
        awc.outputs.log(new Logged(now, Logged.OMS, text, new Logged.WriteSettled(assignment.sequence(), outcome)));
        if (write.request() != null) {
            awc.outputs.reply(new Reply(write.request(), new Answer.Settled(assignment.sequence(), outcome, why)));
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
