package io.firstlook.files.time;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * As much of a time as one cell gives.
 *
 * @param clock since midnight on the wall; a whole day for 24:00
 */
public record PartialTime(
        @Nullable LocalDate date,
        @Nullable Duration clock,
        @Nullable ZoneId zone) {
    static PartialTime of(Instant instant) {
        LocalDateTime utc = LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
        return new PartialTime(
                utc.toLocalDate(), Duration.ofNanos(utc.toLocalTime().toNanoOfDay()), ZoneOffset.UTC);
    }

    public PartialTime on(@Nullable LocalDate day) {
        return new PartialTime(day, clock, zone);
    }

    public LocalDateTime local() {
        return requireNonNull(date).atStartOfDay().plus(requireNonNullElse(clock, Duration.ZERO));
    }
}
