package io.firstlook.oms.mapping;

import static java.util.Objects.requireNonNullElse;

import io.firstlook.files.text.Spelling;
import io.firstlook.files.time.TimeParser;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How Debezium writes decimals and times. */
public final class DebeziumValues {
    public static final String VARIABLE_DECIMAL = "io.debezium.data.VariableScaleDecimal";

    private static final int LARGEST_SCALE = 130;
    private static final int MOST_BYTES = 80;
    private static final Map<String, ChronoUnit> TIMES_OF_DAY = Map.of(
            "io.debezium.time.Time", ChronoUnit.MILLIS,
            "org.apache.kafka.connect.data.Time", ChronoUnit.MILLIS,
            "io.debezium.time.MicroTime", ChronoUnit.MICROS,
            "io.debezium.time.NanoTime", ChronoUnit.NANOS);

    private DebeziumValues() {}

    /** From the unscaled value in two's complement. */
    public static String decimal(byte[] unscaled, int scale) {
        if (unscaled.length == 0 || unscaled.length > MOST_BYTES || scale > LARGEST_SCALE || scale < -LARGEST_SCALE) {
            throw new Unreadable("a decimal of " + unscaled.length + " bytes and scale " + scale + " is no number.");
        }
        return Spelling.plain(new BigDecimal(new BigInteger(unscaled), scale));
    }

    /**
     * A time without a zone comes as a number that reads the clock on the wall as if it were UTC.
     *
     * @param type the name of the value's schema
     * @return that clock's reading, if the type is such a time
     */
    public static Optional<String> wallTime(@Nullable String type, long number) {
        ChronoUnit sinceMidnight = TIMES_OF_DAY.get(requireNonNullElse(type, ""));
        if (sinceMidnight != null) {
            // As a bare number it could pass for epoch seconds.
            return Optional.of(LocalTime.MIDNIGHT.plus(number, sinceMidnight).toString());
        }
        ChronoUnit unit = switch (requireNonNullElse(type, "")) {
            case "io.debezium.time.Date", "org.apache.kafka.connect.data.Date" -> ChronoUnit.DAYS;
            case "io.debezium.time.Timestamp", "org.apache.kafka.connect.data.Timestamp" -> ChronoUnit.MILLIS;
            case "io.debezium.time.MicroTimestamp" -> ChronoUnit.MICROS;
            case "io.debezium.time.NanoTimestamp" -> ChronoUnit.NANOS;
            default -> null;
        };
        long bounded = unit == ChronoUnit.DAYS ? (int) number : number;
        return Optional.ofNullable(unit).map(known -> wallTime(Instant.EPOCH.plus(bounded, known)));
    }

    /** The same where no schema tells the unit. A number that can be no epoch stays as it is, and is refused when read. */
    public static String wallTime(long number) {
        return TimeParser.epoch(BigDecimal.valueOf(number))
                .map(DebeziumValues::wallTime)
                .orElse(String.valueOf(number));
    }

    private static String wallTime(Instant asIfUtc) {
        return LocalDateTime.ofInstant(asIfUtc, ZoneOffset.UTC).toString();
    }
}
