package io.firstlook.cli.demo;

import io.firstlook.planner.travel.TravelTimes;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** A storm as it is played into a reference OMS. Its time is kept in that database too, so the two resume together. */
final class Playback {
    private final Sql sql;
    private final OmsTables tables;
    private final SimulatedCrews crews;

    private final Deque<Storm.Call> toCome = new ArrayDeque<>();
    private volatile Instant now;

    Playback(Storm storm, Sql sql, TravelTimes travel, Function<String, Duration> onSite) {
        this.sql = sql;
        this.tables = new OmsTables(sql);
        this.crews = new SimulatedCrews(sql, travel, onSite);
        this.now = sql.transaction(() -> begin(storm));
        Set<String> reported = Set.copyOf(sql.texts("SELECT id FROM tickets"));
        storm.calls().stream()
                .filter(call -> !reported.contains(call.ticket().id()))
                .forEach(toCome::add);
    }

    /** Storm time. It moves only in {@link #playUntil}. */
    Clock clock() {
        InstantSource storm = this::now;
        return storm.withZone(ZoneOffset.UTC);
    }

    Instant now() {
        return now;
    }

    /** Moves the clock, and does all that falls due. */
    List<Happening> playUntil(Instant time) {
        // The clock goes first, so that no row is ever from the future.
        sql.update("UPDATE demo_clock SET storm_time = ?", time);
        now = time;
        var happened = new ArrayList<>(callsUntil(time));
        happened.addAll(crews.workUntil(time));
        return happened;
    }

    /** Whether time alone will bring anything: a call, an arrival, a cleared site or the start of a shift. */
    boolean hasMoreAhead() {
        return !toCome.isEmpty() || crews.haveWorkAhead(now());
    }

    boolean isWorked() {
        return toCome.isEmpty() && sql.number("SELECT count(*) FROM tickets WHERE status = 'open'") == 0;
    }

    /** How many crews' lines Firstlook has written. */
    long linesWritten() {
        return sql.number("SELECT count(*) FROM firstlook_writes");
    }

    private Instant begin(Storm storm) {
        tables.makeRoomFor(storm.details());
        sql.update("CREATE TABLE IF NOT EXISTS demo_clock (storm_time timestamptz NOT NULL)");
        if (sql.number("SELECT count(*) FROM demo_clock") == 0) {
            sql.update("INSERT INTO demo_clock VALUES (?)", storm.start());
            storm.crews().forEach(member -> tables.enlist(member.awc(), member.crew()));
        }
        return sql.query("SELECT * FROM demo_clock", row -> Objects.requireNonNull(Sql.time(row, "storm_time")))
                .get(0);
    }

    private List<Happening> callsUntil(Instant time) {
        List<Storm.Call> due =
                toCome.stream().takeWhile(call -> !call.at().isAfter(time)).toList();
        if (due.isEmpty()) {
            return List.of();
        }
        List<Happening> reported = sql.transaction(() -> due.stream()
                .filter(call -> tables.report(call.awc(), call.ticket()))
                .<Happening>map(call -> new Happening.Reported(call.awc(), call.at(), call.ticket()))
                .toList());
        due.forEach(unused -> toCome.remove());
        return reported;
    }
}
