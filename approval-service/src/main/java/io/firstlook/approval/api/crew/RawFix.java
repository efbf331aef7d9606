package io.firstlook.approval.api.crew;

import io.firstlook.dispatch.event.Now;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Fix;
import io.firstlook.planner.model.Position;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import org.jspecify.annotations.Nullable;

/**
 * A position as it was sent, and whether it can be used.
 *
 * @param at ISO 8601, or seconds or milliseconds since 1970; null for now
 */
record RawFix(
        String crew,
        Double lat,
        Double lon,
        @Nullable String at,
        @Nullable Double accuracyM) {
    private static final Duration CLOCK_ERROR = Duration.ofMinutes(1);
    private static final int FASTEST_KMH = 200;

    /** With no fresh fix to go by, only a gross error can be told from a crew that drives in from afar. */
    private static final int FARTHEST_KM = 500;

    /** Larger numbers are milliseconds. */
    private static final long LAST_SECOND = 100_000_000_000L;

    /** Says why a fix is not used. */
    static final class Unusable extends Exception {
        private static final long serialVersionUID = 1;

        Unusable(String why) {
            super(why, null, false, false);
        }
    }

    /** The fix, if nothing in itself is wrong with it. */
    Fix read(Now now) throws Unusable {
        require(Math.abs(lat) <= 90 && Math.abs(lon) <= 180, "lat " + lat + ", lon " + lon + " is not on the earth");
        require(
                Math.abs(lat) > 1e-4 || Math.abs(lon) > 1e-4,
                "(0, 0) is what a receiver sends when it has no position");
        require(
                accuracyM == null || (accuracyM >= 0 && accuracyM <= Fix.ACCURACY_METRES),
                "it is inexact: its accuracy is " + accuracyM + " m, and must be 0 to " + Fix.ACCURACY_METRES);
        Duration age = age(now);
        require(age.compareTo(CLOCK_ERROR.negated()) >= 0, "its time is in the future; check the tracker's clock");
        require(age.compareTo(Fix.FRESH_FOR) <= 0, "it is late: over " + Fix.FRESH_FOR.toMinutes() + " minutes old");
        return new Fix(
                new Position(lat, lon),
                now.storm().minus(age.isNegative() ? Duration.ZERO : age).truncatedTo(ChronoUnit.MILLIS));
    }

    /** A wrong fix that slipped through holds the right ones off only for as long as it is fresh. */
    static void requirePlausible(Fix fix, Crew crew, @Nullable Fix last) throws Unusable {
        require(crew.status() != CrewStatus.OFF_SHIFT, "the crew is off shift");
        if (last == null || !last.isFresh(fix.at())) {
            long km = Math.round(fix.position().metresTo(crew.anchor().position()) / 1000);
            require(
                    km <= FARTHEST_KM,
                    "it is " + km + " km from where the crew was confirmed. Are lat and lon swapped?");
            return;
        }
        require(!fix.at().isBefore(last.at()), "it is late: a newer one has come");
        double metres = fix.position().metresTo(last.position());
        long seconds = Duration.between(last.at(), fix.at()).toSeconds();
        require(
                metres <= 2 * Fix.ACCURACY_METRES + (seconds + 1) * FASTEST_KMH / 3.6,
                "it is too far from the last: " + Math.round(metres) + " m in " + seconds + " s");
    }

    /** In the demo a real tracker keeps wall time and a simulated one storm time, so the nearer clock counts. */
    private Duration age(Now now) throws Unusable {
        if (at == null) {
            return Duration.ZERO;
        }
        Instant time = time(at.strip());
        Duration byStorm = Duration.between(time, now.storm());
        Duration byWall = Duration.between(time, now.wall());
        return byStorm.abs().compareTo(byWall.abs().plusSeconds(1)) <= 0 ? byStorm : byWall;
    }

    /** A time with no offset is in UTC. */
    private static Instant time(String text) throws Unusable {
        if (text.matches("\\d{1,15}(\\.\\d+)?([eE]\\d{1,2})?")) {
            double number = Double.parseDouble(text);
            return Instant.ofEpochMilli(Math.round(number < LAST_SECOND ? number * 1000 : number));
        }
        try {
            // In a query, a plus that was not escaped arrives as a space.
            String iso = text.replaceFirst("^(.{10}) ", "$1T")
                    .replace(' ', '+')
                    .replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2");
            TemporalAccessor time =
                    DateTimeFormatter.ISO_DATE_TIME.parseBest(iso, OffsetDateTime::from, LocalDateTime::from);
            return Instant.from(time instanceof LocalDateTime local ? local.atOffset(ZoneOffset.UTC) : time);
        } catch (DateTimeException e) {
            throw new Unusable("its time cannot be read; use ISO 8601, or seconds or milliseconds since 1970");
        }
    }

    private static void require(boolean holds, String otherwise) throws Unusable {
        if (!holds) {
            throw new Unusable(otherwise);
        }
    }
}
