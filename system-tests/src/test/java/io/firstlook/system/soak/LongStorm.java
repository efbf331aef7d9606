package io.firstlook.system.soak;

import io.firstlook.demo.tables.UncheckedSql;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** An invented storm that never lets up: 20,000 calls in 72 hours, for a day shift and a night shift in each AWC. */
final class LongStorm {
    static final Instant START = Instant.parse("2025-01-10T06:00:00Z");
    static final Duration LENGTH = Duration.ofDays(3);
    static final int TICKETS = 20_000;

    private static final int AWCS = 6;
    private static final int CREWS_ON_SHIFT = 20;
    private static final Duration SHIFT = Duration.ofHours(12);

    private LongStorm() {}

    /** Calls go on for some hours more, so that the last measurement is taken under the same load. */
    static void writeTo(Path folder) throws IOException {
        var random = new Random(1);
        List<String> tickets = new ArrayList<>(List.of("id,awc,reported_at,lat,lon,customers,type"));
        for (int number = 0; number < TICKETS * 1.1; number++) {
            int awc = random.nextInt(AWCS);
            tickets.add("T%d,AWC%d,%s,%s,%s,%d,%s"
                    .formatted(
                            number,
                            awc,
                            START.plusSeconds(LENGTH.toSeconds() * number / TICKETS),
                            38 + random.nextGaussian() / 20,
                            -90 + awc + random.nextGaussian() / 20,
                            (int) Math.exp(7 * Math.pow(random.nextDouble(), 3)),
                            random.nextInt(20) == 0 ? "FPS2" : "Single"));
        }
        List<String> crews = new ArrayList<>(List.of("id,awc,lat,lon,shift_start,shift_end"));
        for (int number = 0; number < 2 * CREWS_ON_SHIFT * AWCS; number++) {
            int awc = number % AWCS;
            Instant start = number < CREWS_ON_SHIFT * AWCS ? START : START.plus(SHIFT);
            crews.add("DA-%d,AWC%d,38,%d,%s,%s".formatted(number, awc, -90 + awc, start, start.plus(SHIFT)));
        }
        Files.write(folder.resolve("tickets.csv"), tickets);
        Files.write(folder.resolve("crews.csv"), crews);
    }

    /** How far the storm has come, by its latest call. */
    static Duration age(UncheckedSql oms) {
        return Duration.between(
                START,
                Instant.ofEpochSecond(oms.number("SELECT extract(epoch FROM max(reported_at))::bigint FROM tickets")));
    }

    /** Gives the crews that have gone home the same shift on the next day. Returns how many they were. */
    static int rosterTomorrow(UncheckedSql oms) {
        return oms.update("""
            UPDATE crews SET shift_start = shift_start + interval '24 hours', shift_end = shift_end + interval '24 hours'
             WHERE status = 'off_shift' AND shift_end < (SELECT max(reported_at) FROM tickets)""");
    }
}
