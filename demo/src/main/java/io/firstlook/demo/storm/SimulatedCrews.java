package io.firstlook.demo.storm;

import io.firstlook.demo.storm.CrewRow.Job;
import io.firstlook.demo.storm.Happening.Act;
import io.firstlook.demo.storm.Happening.Acted;
import io.firstlook.demo.tables.OmsTables;
import io.firstlook.demo.tables.UncheckedSql;
import io.firstlook.files.Roster;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewCalendar;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Shift;
import io.firstlook.planner.model.TicketType;
import io.firstlook.planner.travel.Closure;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.Turning;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;

/**
 * Every crew of a reference OMS, driving to what the tables assign it. They know nothing of Firstlook and remember nothing
 * that the tables lack, so after a crash or a {@link UncheckedSql.Failure} they carry on, mid-drive, at the next call.
 */
public final class SimulatedCrews {
    private final UncheckedSql sql;
    private final OmsTables tables;
    private final Terrain terrain;
    private final BiFunction<String, TicketType, Duration> onSite;
    private final Map<String, Roster.Hours> rosters;
    private final Map<String, Drive> drives = new HashMap<>();
    private Instant workedUntil = Instant.MIN;

    /**
     * Kept so that a provider is asked once for a drive, not at every look.
     *
     * @param since how far into the drive its way begins, which a change of closures makes later than the start
     */
    private record Drive(Place from, Place to, List<Closure> closures, Duration since, Terrain.Way way) {}

    /** Takes the time that an assessment needs from {@code onSite}, by AWC and class. A crew with no roster works its row's shift. */
    public SimulatedCrews(
            UncheckedSql sql,
            Terrain terrain,
            BiFunction<String, TicketType, Duration> onSite,
            Map<String, Roster.Hours> rosters) {
        this.rosters = rosters;
        this.sql = sql;
        this.tables = new OmsTables(sql);
        this.terrain = terrain;
        this.onSite = onSite;
    }

    /** Does all that has fallen due. Each act is stamped with the time it was due, however late it is done. */
    public List<Happening> workUntil(Instant now) {
        var done = new ArrayList<Happening>();
        var justFree = new HashMap<String, Instant>();
        int before;
        do {
            before = done.size();
            for (CrewRow row : CrewRow.readAll(sql)) {
                String crew = row.crew().id();
                next(row, justFree.getOrDefault(crew, now))
                        .filter(act -> !act.at().isAfter(now) && perform(act, row))
                        .ifPresent(act -> {
                            done.add(act);
                            justFree.put(crew, act.at());
                        });
            }
        } while (done.size() > before);
        workedUntil = now;
        return done;
    }

    /** Where each crew on shift is, by AWC and crew. */
    Map<String, Map<String, Position>> positions() {
        Map<String, Map<String, Position>> all = new TreeMap<>();
        for (CrewRow row : CrewRow.readAll(sql)) {
            if (row.crew().status() != CrewStatus.OFF_SHIFT) {
                all.computeIfAbsent(row.awc(), awc -> new TreeMap<>())
                        .put(row.crew().id(), positionOf(row));
            }
        }
        return all;
    }

    /** Whether any crew has a stop, or a shift that is still to begin. */
    boolean haveWorkAhead(Instant now) {
        return CrewRow.readAll(sql).stream().anyMatch(row -> {
            Instant start = row.crew().shift().start();
            return row.job() != null || (start != null && start.isAfter(now));
        });
    }

    private Optional<Acted> next(CrewRow row, Instant now) {
        Crew crew = row.crew();
        Job job = row.job();
        if (job != null && job.arrivedAt() != null) {
            return due(row, Act.CLEAR, job.arrivedAt().plus(onSite.apply(row.awc(), job.type())));
        }
        if (job != null && job.departedAt() != null) {
            Drive drive = drive(row, job.place());
            return drive.way().leg() instanceof Leg.Drivable leg
                    ? due(
                            row,
                            drive.way().cutOff() ? Act.DECLINE : Act.ARRIVE,
                            job.departedAt().plus(drive.since()).plus(leg.time()))
                    : due(row, Act.DECLINE, now);
        }
        if (row.heading() != null) {
            return due(row, Act.TURN_ROUND, now);
        }
        CrewCalendar calendar = calendarOf(crew);
        Shift shift = calendar.shiftAt(now);
        boolean off = crew.status() == CrewStatus.OFF_SHIFT;
        if (!crew.shift().endOrMax().isAfter(now)) {
            boolean gone = off && job == null && !shift.endOrMax().isAfter(now);
            return gone ? Optional.empty() : due(row, Act.GO_OFF_SHIFT, now);
        }
        // Only a shift's start brings back a crew that is off. It reports early, so that it is planned for.
        if (off && (shift.start() == null || now.isBefore(shift.start().minus(Shift.NOTICE)))) {
            return job == null ? Optional.empty() : due(row, Act.GO_OFF_SHIFT, now);
        }
        if (job != null && !calendar.worksAt(now, true)) {
            return Optional.empty();
        }
        if (job != null) {
            return due(
                    row, drive(row, job.place()).way().leg() instanceof Leg.Drivable ? Act.SET_OFF : Act.DECLINE, now);
        }
        return crew.status() == CrewStatus.AVAILABLE ? Optional.empty() : due(row, Act.STAND_BY, now);
    }

    private CrewCalendar calendarOf(Crew crew) {
        Roster.Hours hours = rosters.get(crew.id());
        return hours == null ? crew.calendar() : crew.calendar().under(hours.calendar(), hours.days());
    }

    private static Optional<Acted> due(CrewRow row, Act act, Instant at) {
        return Optional.of(new Acted(row.awc(), at, row.crew().id(), act, row.stop()));
    }

    private Drive drive(CrewRow row, Place to) {
        Crew crew = row.crew();
        List<Closure> closures = terrain.closuresOf(row.awc());
        Drive last = drives.get(crew.id());
        boolean same =
                last != null && last.from().equals(crew.anchor()) && last.to().equals(to);
        if (last != null && same && last.closures().equals(closures)) {
            return last;
        }
        Duration since = same && row.heading() != null ? drivenBy(crew, workedUntil) : Duration.ZERO;
        Place from = crew.anchor();
        if (last != null && !since.isZero()) {
            from = new Place(from.id(), last.way().after(since.minus(last.since())));
        } else if (!closures.isEmpty()) {
            from = new Place(from.id(), parkedAt(crew, from));
        }
        var drive = new Drive(crew.anchor(), to, closures, since, terrain.between(row.awc(), from, to));
        drives.put(crew.id(), drive);
        return drive;
    }

    private Position positionOf(CrewRow row) {
        Job job = row.job();
        if (row.heading() != null) {
            Drive drive = drive(row, row.heading());
            return drive.way().after(drivenBy(row.crew(), workedUntil).minus(drive.since()));
        }
        return parkedAt(
                row.crew(),
                job != null && job.arrivedAt() != null
                        ? job.place()
                        : row.crew().anchor());
    }

    /** A closure may have stopped it short of the site. */
    private Position parkedAt(Crew crew, Place site) {
        Drive last = drives.get(crew.id());
        return last != null && last.to().equals(site)
                ? last.way().line().get(last.way().line().size() - 1)
                : site.position();
    }

    private static Duration drivenBy(Crew crew, Instant time) {
        Instant setOff = Objects.requireNonNull(crew.confirmedAt());
        return time.isAfter(setOff) ? Duration.between(setOff, time) : Duration.ZERO;
    }

    private Place turningPlace(CrewRow row, Instant at) {
        Place heading = Objects.requireNonNull(row.heading());
        Drive drive = drive(row, heading);
        Duration driven = drivenBy(row.crew(), at);
        if (drive.way().line().size() > 2 || !drive.closures().isEmpty()) {
            return new Place("the road to " + heading.id(), drive.way().after(driven.minus(drive.since())));
        }
        double done = drive.way().leg() instanceof Leg.Drivable leg
                ? (double) driven.toMillis()
                        / (double) Math.max(1, drive.since().plus(leg.time()).toMillis())
                : 0;
        return Turning.place(row.crew().anchor(), heading, Math.min(1, done), terrain.timesOf(row.awc()));
    }

    private boolean perform(Acted due, CrewRow row) {
        return switch (due.act()) {
            case SET_OFF -> tables.setOff(due.crew(), due.stop(), due.at());
            case ARRIVE -> tables.arrive(due.crew(), due.stop(), due.at());
            case CLEAR -> tables.clear(due.crew(), due.stop(), due.at());
            case DECLINE ->
                tables.decline(
                        due.crew(), due.stop(), row.heading() == null ? null : turningPlace(row, due.at()), due.at());
            case TURN_ROUND -> tables.turnRound(due.crew(), due.stop(), turningPlace(row, due.at()), due.at());
            case STAND_BY -> tables.standBy(due.crew(), due.at());
            case GO_OFF_SHIFT ->
                tables.goOffShift(due.crew(), due.stop(), calendarOf(row.crew()).shiftAt(due.at()), due.at());
        };
    }
}
