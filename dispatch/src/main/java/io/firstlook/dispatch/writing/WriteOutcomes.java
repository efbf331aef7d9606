package io.firstlook.dispatch.writing;

import io.firstlook.dispatch.board.Authorship;
import io.firstlook.dispatch.constraints.ControlChanges;
import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.desk.Colleagues;
import io.firstlook.dispatch.desk.Notices;
import io.firstlook.dispatch.event.Now;
import io.firstlook.dispatch.event.WriteOutcome;
import io.firstlook.dispatch.facts.Crews;
import io.firstlook.dispatch.facts.InFlightWrites;
import io.firstlook.dispatch.facts.Tickets;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.dispatch.output.Assignment;
import io.firstlook.dispatch.output.Assignment.LineWrite;
import io.firstlook.dispatch.output.Logged;
import io.firstlook.dispatch.output.Reply;
import io.firstlook.dispatch.output.Trigger;
import io.firstlook.dispatch.planning.OpenProposals;
import io.firstlook.dispatch.state.Entry.WriteEntry;
import io.firstlook.dispatch.store.Outputs;
import io.firstlook.dispatch.store.Schedule;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Draws every consequence of a write's outcome: for its controls, its proposal, the board, the audit and whoever waits. */
public record WriteOutcomes(
        Tickets tickets,
        Crews crews,
        InFlightWrites inFlight,
        ControlChanges controlChanges,
        OpenProposals proposals,
        WriteFailureBackoff backoff,
        FaultSearch faults,
        Notices notices,
        Colleagues colleagues,
        Schedule schedule,
        Outputs outputs) {
    private static final String AFTER_ALL = " is in the OMS after all";

    void settle(WriteEntry write, WriteOutcome outcome, @Nullable String reason, Now now) {
        var settled = new Answer.Settled(write.assignment().sequence(), outcome, explain(outcome, reason));
        List<String> group = write.assignment().crews();
        inFlight.remove(write);
        group.forEach(crew -> crews.settle(crew, write, settled));
        String text = subject(group) + (settled.reason() == null ? " is in the OMS" : " failed: " + settled.reason());
        log(text, settled, now);
        if (outcome == WriteOutcome.WRITTEN) {
            group.forEach(crew -> inFlight.taken(write.assignment(), crew));
            taken(write, now);
        } else {
            failed(write, outcome, text, now.wall());
        }
        if (write.request() != null) {
            outputs.reply(new Reply(write.request(), settled));
        }
    }

    /** An API can take part of a group and refuse the rest, or act on a call long after it has timed out. */
    void takenAfterAll(WriteEntry write, String crew, Now now) {
        Assignment sent = write.assignment();
        var settled = new Answer.Settled(sent.sequence(), WriteOutcome.WRITTEN, null);
        crews.settle(crew, write, settled);
        inFlight.taken(sent, crew);
        notices.add(crew, subject(List.of(crew)) + AFTER_ALL + ".", now.wall());
        if (sent.crews().stream().map(crews::lastWrite).allMatch(settled::equals)) {
            log(subject(sent.crews()) + AFTER_ALL, settled, now);
            taken(write, now);
        }
    }

    private void log(String text, Answer.Settled write, Now now) {
        outputs.log(
                new Logged(now.wall(), Logged.OMS, text, new Logged.WriteSettled(write.sequence(), write.outcome())));
    }

    private void taken(WriteEntry write, Now now) {
        Assignment sent = write.assignment();
        sent.crews().forEach(backoff::succeeded);
        sent.lines().forEach(faults::succeeded);
        if (sent.proposal() != null) {
            proposals.published(sent.proposal(), sent.crews());
        }
        if (write.controls() != null) {
            controlChanges.standWithWrite(write.controls(), sent.by(), now);
            for (Control control : write.controls().set()) {
                if (control instanceof Control.Lock lock) {
                    colleagues.did(sent.by(), "sent " + lock.crew() + " to " + lock.ticket(), now.wall());
                }
            }
        } else if (sent.proposal() != null && proposals.wasRaised(sent.proposal())) {
            long count = inFlight.takenFrom(new Authorship(sent.by(), sent.proposal()));
            String what = "published " + sent.proposal() + " for " + count + (count == 1 ? " crew" : " crews");
            colleagues.did(sent.by(), what, now.wall());
        } else if (sent.by().equals(Logged.SYSTEM)) {
            // Whoever sets a control hears of its withdrawals in the answer. Nobody has asked for this one.
            for (LineWrite line : sent.lines()) {
                String text =
                        line.crew() + " has lost " + lost(line) + ", which a closure or another control rules out.";
                notices.add(line.crew(), text, now.wall());
            }
        }
    }

    private void failed(WriteEntry write, WriteOutcome outcome, String text, Instant now) {
        Assignment sent = write.assignment();
        sent.crews().forEach(crew -> backoff.failed(crew, now));
        // A standing approval that has lost a race with a crew tries again, and nobody need hear of it.
        if (outcome != WriteOutcome.REJECTED
                || !sent.by().startsWith(Control.Standing.signedBy(""))
                || sent.crews().stream().anyMatch(backoff::rests)) {
            String consequence = sent.proposal() == null
                    ? "The crew was not told to give up " + lost(sent.lines().get(0))
                    : "Its tickets are back in planning";
            notices.add(sent.crews().get(0), text + ". " + consequence + ".", now);
        }
        schedule.trigger(Trigger.PUBLISH_REFUSED);
    }

    /** The open tickets that the write takes from the crew, in words; empty if there are none. */
    String lost(LineWrite line) {
        return tickets.openAmong(line.expected()).stream()
                .filter(id -> !line.line().contains(id))
                .map(tickets::nameOf)
                .collect(Collectors.joining(", "));
    }

    private static String subject(List<String> group) {
        return "The write for " + String.join(", ", group);
    }

    private static @Nullable String explain(WriteOutcome outcome, @Nullable String reason) {
        String detail = reason == null ? "" : " (" + reason + ")";
        return switch (outcome) {
            case WRITTEN -> null;
            case REJECTED -> reason == null ? "the OMS refused it" : reason;
            case UNREACHABLE -> "nothing could be written" + detail;
            case EXPIRED -> "the OMS did not confirm it in time, so it was dropped" + detail;
        };
    }
}
