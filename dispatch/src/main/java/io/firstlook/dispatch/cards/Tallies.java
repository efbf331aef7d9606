package io.firstlook.dispatch.cards;

import io.firstlook.dispatch.board.Card.TallyCard;
import io.firstlook.dispatch.event.Ending;
import io.firstlook.dispatch.facts.CrewLine;
import io.firstlook.dispatch.facts.Crews;
import io.firstlook.dispatch.state.Entry.TallyEntry;
import io.firstlook.dispatch.state.Entry.TicketEntry;
import io.firstlook.dispatch.store.EntryTable;
import io.firstlook.dispatch.store.Outputs;
import io.firstlook.dispatch.store.StoredEntries;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Ticket;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Counts the tickets that come and go, hour by hour, since the board keeps nothing of a ticket that has ended. */
public final class Tallies {
    private final Crews crews;
    private final PlanSettings settings;
    private final Outputs outputs;
    private final EntryTable<Instant, TallyEntry> table;

    public Tallies(Crews crews, PlanSettings settings, Outputs outputs, StoredEntries stored) {
        this.crews = crews;
        this.settings = settings;
        this.outputs = outputs;
        table = new EntryTable<>(TallyEntry.class, entry -> entry.tally().hour(), stored, outputs);
    }

    /** A ticket needs assessment that did not before. It is null if it is set aside. */
    public void reported(@Nullable Ticket ticket, Instant now) {
        add(new TallyCard(hourOfReport(ticket, now), 1, 0, 0, 0, 0, Duration.ZERO, 0), now);
    }

    /**
     * A ticket no longer needs assessment.
     *
     * @param merged an emergency that was merged into another ticket has been neither answered nor missed
     * @param holders the lines that had it, as they were before it ended
     */
    public void ended(TicketEntry was, Ending ending, boolean merged, List<CrewLine> holders, Instant now) {
        Ticket ticket = was.ticket();
        if (ending == Ending.MOVED || ending == Ending.DELETED) {
            add(new TallyCard(hourOfReport(ticket, now), -1, 0, 0, 0, 0, Duration.ZERO, 0), now);
            return;
        }
        Instant hour = now.truncatedTo(ChronoUnit.HOURS);
        int assessed = ending == Ending.ASSESSED ? 1 : 0;
        var counts = new TallyCard(hour, 0, assessed, 1 - assessed, 0, 0, Duration.ZERO, 0);
        Instant due = ticket == null ? null : settings.dueAt(ticket, was.since());
        if (ticket != null && due != null && !merged) {
            Instant arrival = arrivalAt(was.id(), holders, now);
            int late = arrival.isAfter(due) ? 1 : 0;
            Duration wait = Duration.between(Objects.requireNonNullElse(ticket.reportedAt(), was.since()), arrival);
            counts = counts.plus(new TallyCard(hour, 0, 0, 0, 1 - late, late, wait, 0));
        }
        add(counts, now);
    }

    /** Counts the crews, and forgets the hours that are too old. */
    public void review(Instant now) {
        add(
                new TallyCard(
                        now.truncatedTo(ChronoUnit.HOURS),
                        0,
                        0,
                        0,
                        0,
                        0,
                        Duration.ZERO,
                        crews.all().size()),
                now);
        for (TallyEntry entry : List.copyOf(table.all())) {
            if (isOld(entry.tally(), now)) {
                table.remove(entry.tally().hour());
                outputs.unpost(entry.key());
            }
        }
    }

    /** Where no crew is seen on site, the wait counts until the ticket's end, which never flatters it. */
    private Instant arrivalAt(String ticket, List<CrewLine> holders, Instant now) {
        return holders.stream()
                .filter(line -> line.placeOf(ticket) == 1)
                .map(line -> line.seen().crew())
                .filter(crew -> crew.status() == CrewStatus.ON_SITE)
                .map(crew -> Objects.requireNonNullElse(crew.confirmedAt(), now))
                .min(Comparator.naturalOrder())
                .orElse(now);
    }

    private void add(TallyCard counts, Instant now) {
        if (!isOld(counts, now)) {
            TallyEntry before = table.get(counts.hour());
            TallyCard sum = before == null ? counts : before.tally().plus(counts);
            if (!sum.equals(before == null ? TallyCard.empty(counts.hour()) : before.tally())) {
                table.put(new TallyEntry(sum));
                outputs.post(sum);
            }
        }
    }

    private static boolean isOld(TallyCard tally, Instant now) {
        return tally.hour().isBefore(now.minus(TallyCard.KEPT));
    }

    private static Instant hourOfReport(@Nullable Ticket ticket, Instant now) {
        Instant reported = ticket == null ? null : ticket.reportedAt();
        return (reported == null || reported.isAfter(now) ? now : reported).truncatedTo(ChronoUnit.HOURS);
    }
}
