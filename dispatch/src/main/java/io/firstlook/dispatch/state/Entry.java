package io.firstlook.dispatch.state;

import io.firstlook.dispatch.board.Authorship;
import io.firstlook.dispatch.board.Card;
import io.firstlook.dispatch.board.Phone;
import io.firstlook.dispatch.board.Progress;
import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.event.CrewEvent;
import io.firstlook.dispatch.event.Ending;
import io.firstlook.dispatch.event.SeenStop;
import io.firstlook.dispatch.event.TicketEvent;
import io.firstlook.dispatch.event.Version;
import io.firstlook.dispatch.history.TicketHistory;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.dispatch.output.Assignment;
import io.firstlook.dispatch.output.LineChange;
import io.firstlook.dispatch.output.Mode;
import io.firstlook.dispatch.output.Reply;
import io.firstlook.planner.model.Built;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.StoredAs;
import io.firstlook.planner.model.Ticket;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One stored thing. An entry replaces the one with the same key. */
public sealed interface Entry {
    /** Unique within the AWC. */
    default String key() {
        return EntryKeys.OF.apply(this);
    }

    /**
     * A ticket, or the marker that it leaves. At most one of {@code ticket}, {@code ending} and {@code setAside} is set.
     *
     * @param clearedBy the crew that has cleared its site, until the ticket's own event says that it has ended
     * @param reopenedAt the version that last reopened it, which outranks older word from its crew
     * @param since wall time at which it arrived, became an emergency, was cleared or ended
     * @param heardAt storm time at which it arrived or was last reopened
     * @param missingSince wall time at which the OMS dropped it, while that is in doubt
     * @param history its present round; null if a release that kept none has stored it
     */
    @Built
    record TicketEntry(
            String id,
            Version version,
            @Nullable Ticket ticket,
            @Nullable Ending ending,
            TicketEvent.@Nullable TicketSetAside setAside,
            @Nullable String clearedBy,
            @Nullable Version reopenedAt,
            Instant since,
            @Nullable Instant heardAt,
            @Nullable Instant missingSince,
            @Nullable TicketHistory history)
            implements Entry, EntryTicketEntryBuilder.With {}

    /**
     * A crew, or the marker that it leaves.
     *
     * @param seen null once it has left
     * @param sent the lines that we last sent for it, by which a late echo is told from an assignment by hand
     * @param since wall time of its last change
     * @param lastWrite the outcome of the last write of ours to it that has one
     * @param failedWrite that write, if it has failed. It may yet land
     * @param missingSince wall time at which the OMS dropped it, while that is in doubt
     */
    @Built
    record CrewEntry(
            String id,
            Version version,
            CrewEvent.@Nullable CrewSeen seen,
            List<List<String>> sent,
            Instant since,
            Answer.@Nullable Settled lastWrite,
            @Nullable WriteEntry failedWrite,
            @Nullable Instant missingSince,
            @Nullable WorkingDay day)
            implements Entry, EntryCrewEntryBuilder.With {}

    /** A crew's shifts. */
    record RosterEntry(CrewEvent.Rostered roster) implements Entry {}

    /**
     * A control, or the marker that a lifted one leaves so that a late request cannot undo the lifting.
     *
     * @param at wall time
     */
    @Built
    record ControlEntry(
            Control control,
            boolean lifted,
            long revision,
            String by,
            Instant at,
            @Nullable String note) implements Entry, EntryControlEntryBuilder.With {}

    /** A proposal that can still be published: its lines only, with no travel times. */
    @StoredAs("OfferEntry")
    record ProposalEntry(
            long number, Instant raisedAt, Instant expiresAt, long controlsRevision, List<LineChange> changes)
            implements Entry {
        public String id() {
            return "P" + number;
        }
    }

    /**
     * A reserved group on its way to the OMS and back.
     *
     * @param request the one to answer when it settles
     * @param echoed the crews whose new lines have come back
     * @param controls the change that takes effect if the OMS takes the lines, and not otherwise
     */
    @Built
    record WriteEntry(
            Assignment assignment,
            @Nullable String request,
            boolean written,
            List<String> echoed,
            Action.@Nullable ChangeControls controls)
            implements Entry, EntryWriteEntryBuilder.With {}

    /** The last line that the OMS took from us for a crew. */
    record LastWriteEntry(String crew, List<String> line, Authorship author) implements Entry {}

    /** The answer to a request that changed something, for its repeats. */
    record RequestEntry(Reply reply, Instant at) implements Entry {}

    /** The route that {@code lookahead} has in mind for a crew. */
    record OutlookEntry(String crew, List<String> tickets) implements Entry {}

    /**
     * A crew that uses its page.
     *
     * @param unseen the first stop that {@link Phone#unseenSince()} counts for; empty if the crew has none
     * @param taps the ids of its latest reports, by which a repeat is known
     * @param heardAt wall time
     * @param stops what it knows of its stops
     */
    @Built
    record PhoneEntry(
            String crew,
            List<String> seen,
            @Nullable String unseen,
            @Nullable Instant unseenSince,
            List<Phone.Call> calls,
            List<String> taps,
            Instant heardAt,
            List<SeenStop> stops)
            implements Entry, EntryPhoneEntryBuilder.With {}

    /** A notice on the board. */
    record NoticeEntry(Card.NoticeCard notice) implements Entry {}

    /** An hour's counts on the board. */
    record TallyEntry(Card.TallyCard tally) implements Entry {}

    /** The last number given out in one series: runs, proposals, writes, notices or revisions of the controls. */
    record CounterEntry(String name, long last) implements Entry {}

    /**
     * When the next run is due.
     *
     * @param cadenceAt storm time
     * @param progress of the newest proposal
     */
    record ScheduleEntry(
            @Nullable Instant cadenceAt,
            @Nullable Instant lastRunAt,
            @Nullable Progress progress) implements Entry {}

    /**
     * What is known of the links to the OMS. All times are wall times.
     *
     * @param reconcilingSince when the write-back came back; proposals wait for a heartbeat sent after that
     */
    @Built
    record HealthEntry(
            Mode mode,
            @Nullable Instant ticketsAt,
            @Nullable Instant crewsAt,
            @Nullable String writeBackTrouble,
            @Nullable Instant probedAt,
            @Nullable Instant reconcilingSince)
            implements Entry, EntryHealthEntryBuilder.With {}

    /**
     * The site that a crew is on its way to or at, where the head of its line in the OMS does not show it.
     *
     * @param parent the ticket that the OMS has put in the place of {@code ticket}, if it has named one
     * @param kept whether {@code ticket} counts as the crew's first stop. If not, it has gone, and may yet get a successor.
     * @param since wall time
     */
    record HeadingEntry(
            String crew,
            String ticket,
            Position site,
            @Nullable String parent,
            boolean kept,
            Instant since) implements Entry {}
}
