package io.firstlook.replay.actual;

import io.firstlook.dispatch.event.CrewEvent;
import io.firstlook.dispatch.event.Ending;
import io.firstlook.dispatch.event.TicketEvent;
import io.firstlook.dispatch.output.Logged;
import io.firstlook.dispatch.output.Mode;
import io.firstlook.dispatch.output.Verdict;
import io.firstlook.planner.model.PlanSettings;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes the live system's records, the audit's first, and tells a period's story from them. Times given to it are wall times. */
public final class StormLog {
    private record AuditLine(String awc, Logged logged) {}

    private final StormTimes times = new StormTimes();
    private final TicketLog tickets = new TicketLog();
    private final CrewLog crews = new CrewLog();
    private final List<AuditLine> lines = new ArrayList<>();
    private final Map<String, PlanSettings> settings = new HashMap<>();

    /** By crew and ticket. */
    private final Map<List<String>, String> senders = new HashMap<>();

    private Instant first = Instant.MAX;
    private Instant last = Instant.MIN;
    private int unreadable;

    /** A run, which tells the storm's time and the AWC's targets. */
    public void ran(String awc, Instant at, @Nullable Instant storm, PlanSettings used) {
        times.read(at, Objects.requireNonNullElse(storm, at));
        settings.put(awc, used);
    }

    public void add(String awc, Logged line) {
        if (line.fact() instanceof Logged.WriteSent sent) {
            sent.assignment()
                    .lines()
                    .forEach(write -> write.line().stream()
                            .filter(ticket -> !write.expected().contains(ticket))
                            .forEach(ticket -> senders.put(
                                    List.of(write.crew(), ticket),
                                    sent.assignment().by())));
        } else if (isAct(line) || line.fact() instanceof Logged.ModeChanged) {
            lines.add(new AuditLine(awc, line));
        }
    }

    public void addTicket(String awc, TicketEvent event, Instant at) {
        tickets.add(awc, event, heard(at));
    }

    public void addCrew(String awc, CrewEvent event, Instant at) {
        crews.add(awc, event, heard(at));
    }

    public void skipUnreadable() {
        unreadable++;
    }

    /**
     * In storm time. A missing end is that of the records.
     *
     * @throws IllegalArgumentException if no ticket needed assessment then
     */
    public ActualStorm between(@Nullable Instant since, @Nullable Instant until) {
        if (since != null && until != null && !since.isBefore(until)) {
            throw new IllegalArgumentException(
                    "the period must start before it ends, but " + since + " is not before " + until);
        }
        crews.markArrivals(tickets);
        Instant newest = tickets.all()
                .flatMap(spell -> Stream.of(spell.reportedAt(), spell.arrivedAt, spell.clearedAt))
                .filter(Objects::nonNull)
                .reduce(last, StormLog::later);
        Instant end = until == null || until.isAfter(newest) ? newest : until;
        List<TicketCourse> courses = tickets.all()
                .filter(spell -> !spell.reportedAt().isAfter(end))
                .map(spell -> course(spell, end))
                .filter(course -> since == null || (course.endedAt() == null ? end : course.endedAt()).isAfter(since))
                .sorted(Comparator.comparing(TicketCourse::reportedAt).thenComparing(TicketCourse::id))
                .toList();
        if (courses.isEmpty()) {
            throw new IllegalArgumentException("no ticket needed assessment in that period"
                    + (first.isAfter(last)
                            ? ", and there are no records at all"
                            : ". The records run from " + first + " to " + newest));
        }
        Instant start = Objects.requireNonNullElse(since, courses.get(0).reportedAt());
        return new ActualStorm(
                start,
                end,
                courses,
                crews.during(start, end),
                acts(start, end),
                pauses(start, end),
                caveats(start, courses));
    }

    private Instant heard(Instant wall) {
        Instant at = times.of(wall);
        first = at.isBefore(first) ? at : first;
        last = later(last, at);
        return at;
    }

    private TicketCourse course(TicketLog.Spell spell, Instant end) {
        TicketLog.Spell fate = spell.endedAt == null || spell.endedAt.isAfter(end) ? spell : tickets.fateOf(spell);
        // The crew's word carries the OMS's own time, while the ticket's says only when it was heard.
        Ending ending = fate.clearedAt != null ? Ending.ASSESSED : fate.ending;
        Instant endedAt = fate.clearedAt != null ? fate.clearedAt : fate.endedAt;
        boolean ended = endedAt != null && !endedAt.isAfter(end);
        String crew = fate.arrivedAt != null && !fate.arrivedAt.isAfter(end) ? fate.crew : null;
        return new TicketCourse(
                spell.id,
                spell.awc,
                spell.ticket,
                spell.type,
                spell.reportedAt(),
                Optional.ofNullable(spell.type)
                        .map(settings.getOrDefault(spell.awc, PlanSettings.DEFAULTS)
                                .targets()::get)
                        .map(spell.reportedAt()::plus)
                        .orElse(null),
                crew,
                crew == null ? null : fate.arrivedAt,
                crew == null ? null : senders.get(List.of(crew, fate.source)),
                ended ? ending : null,
                ended ? endedAt : null,
                fate.equals(spell) ? null : new TicketCourse.Merge(fate.id, Objects.requireNonNull(spell.endedAt)),
                spell.revisions.stream()
                        .filter(change -> !change.at().isAfter(end))
                        .toList());
    }

    private static boolean isAct(Logged line) {
        if (line.fact() instanceof Logged.PublishJudged judged) {
            return judged.verdicts().stream().anyMatch(verdict -> verdict.ruling() == Verdict.Ruling.ACCEPTED);
        }
        return (line.fact() instanceof Logged.ControlSet || line.fact() instanceof Logged.ControlLifted)
                && !line.by().equals(Logged.SYSTEM);
    }

    private List<ActualStorm.Act> acts(Instant start, Instant end) {
        return lines.stream()
                .filter(line -> isAct(line.logged))
                .map(line -> new ActualStorm.Act(
                        times.of(line.logged.at()),
                        line.awc,
                        line.logged.by(),
                        line.logged.fact() instanceof Logged.PublishJudged,
                        line.logged.text()))
                .filter(act -> !act.at().isBefore(start) && !act.at().isAfter(end))
                .sorted(Comparator.comparing(ActualStorm.Act::at))
                .toList();
    }

    private List<ActualStorm.Pause> pauses(Instant start, Instant end) {
        List<ActualStorm.Pause> pauses = new ArrayList<>();
        Map<String, Instant> nextChange = new HashMap<>();
        for (int i = lines.size() - 1; i >= 0; i--) {
            AuditLine line = lines.get(i);
            if (line.logged.fact() instanceof Logged.ModeChanged changed) {
                Instant from = later(start, times.of(line.logged.at()));
                Instant until = nextChange.getOrDefault(line.awc, end);
                if (from.isBefore(until)) {
                    nextChange.put(line.awc, from);
                    if (changed.mode() != Mode.PROPOSING) {
                        pauses.add(new ActualStorm.Pause(line.awc, changed.mode(), from, until, line.logged.text()));
                    }
                }
            }
        }
        pauses.sort(Comparator.comparing(ActualStorm.Pause::from));
        return pauses;
    }

    private List<String> caveats(Instant start, List<TicketCourse> courses) {
        List<String> caveats = new ArrayList<>();
        if (first.isAfter(start.plus(Duration.ofMinutes(5)))) {
            caveats.add("The records begin at " + first.truncatedTo(ChronoUnit.SECONDS)
                    + ". Whatever had ended before then is missing.");
        }
        long unseen = courses.stream()
                .filter(course -> course.ending() == Ending.ASSESSED && course.arrivedAt() == null)
                .count();
        if (unseen > 0) {
            caveats.add("Assessed tickets with no recorded arrival: " + unseen
                    + ". Their waits count until they were assessed.");
        }
        if (unreadable > 0) {
            caveats.add("Records that could not be read, and are left out: " + unreadable
                    + ". See firstlook dead-letters.");
        }
        return caveats;
    }

    private static Instant later(Instant one, Instant other) {
        return one.isAfter(other) ? one : other;
    }
}
