package io.firstlook.dispatch.history;

import io.firstlook.dispatch.event.CrewEvent;
import io.firstlook.dispatch.event.Ending;
import io.firstlook.dispatch.event.TicketEvent;
import io.firstlook.dispatch.event.Version;
import io.firstlook.dispatch.output.Logged;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One thing that happened in an AWC. These records are kept until someone deletes them, so they hold no details.
 *
 * @param at storm time: the OMS's own for what a crew did, and otherwise when it was heard
 */
public record HistoryRecord(String awc, Instant at, Step step) {
    /** What happened. A step that is recorded twice counts once. */
    public sealed interface Step {}

    /**
     * The ticket needs assessment: it is new, changed or reopened.
     *
     * @param ticket null if it is set aside
     * @param type null if it could not be read
     * @param target that of its class at the time; null unless it is an emergency
     */
    public record Opened(
            String id,
            Version version,
            @Nullable Ticket ticket,
            @Nullable TicketType type,
            @Nullable Duration target) implements Step {
        public static Opened of(Version version, Ticket ticket, PlanSettings settings) {
            return new Opened(
                    ticket.id(),
                    version,
                    ticket.withoutDetails(),
                    ticket.type(),
                    settings.targets().get(ticket.type()));
        }

        public static Opened of(TicketEvent.TicketSetAside aside, PlanSettings settings) {
            TicketType type = aside.type();
            return new Opened(
                    aside.id(),
                    aside.version(),
                    null,
                    type,
                    type == null ? null : settings.targets().get(type));
        }
    }

    /** The ticket needs assessment no more, or was merged into {@code parent}. */
    public record Ended(
            String id,
            Version version,
            Ending ending,
            @Nullable String parent) implements Step {}

    /** A crew is at the ticket's site. */
    public record Arrived(String id, String crew) implements Step {}

    /** A crew is done with the ticket's site. */
    public record Cleared(String id) implements Step {}

    /** A crew has a new status, shift or skills. */
    public record CrewState(Crew crew) implements Step {}

    /** A crew has new shifts from a roster. */
    public record Shifts(CrewEvent.Rostered roster) implements Step {}

    /** A line of the audit on a write, a control or the mode. */
    public record Decided(Logged line) implements Step {}

    /** Whether the AWC's records so far tell all. They do not once a release that kept none has served it. */
    public record Coverage(boolean whole) implements Step {}

    /** The director has started a storm, at this record's time. It is for all AWCs, and names none. */
    public record StormStart(String by) implements Step {}

    /** Empty for a line that the history does not keep. */
    public static Optional<HistoryRecord> of(String awc, Instant at, Logged line) {
        Logged.Fact fact = line.fact();
        boolean control = fact instanceof Logged.ControlSet || fact instanceof Logged.ControlLifted;
        boolean kept = control
                ? !line.by().equals(Logged.SYSTEM)
                : fact instanceof Logged.WriteSent
                        || fact instanceof Logged.WriteSettled
                        || fact instanceof Logged.ModeChanged;
        return kept ? Optional.of(new HistoryRecord(awc, at, new Decided(line))) : Optional.empty();
    }

    /** Null unless it is a step of a ticket. */
    @Nullable
    String ticket() {
        if (step instanceof Opened opened) {
            return opened.id();
        } else if (step instanceof Ended ended) {
            return ended.id();
        } else if (step instanceof Arrived arrived) {
            return arrived.id();
        }
        return step instanceof Cleared cleared ? cleared.id() : null;
    }

    /** Null unless it is the word of a ticket's own row. */
    @Nullable
    Version version() {
        return step instanceof Opened opened ? opened.version() : step instanceof Ended ended ? ended.version() : null;
    }

    boolean isMove() {
        return step instanceof Ended ended && ended.ending() == Ending.MOVED;
    }
}
