package io.firstlook.schemas.binding;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Base64;
import java.util.List;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.Encoder;

/** The bindings of numbers, text, times and enums. Times and durations are kept to the millisecond. */
final class Scalars {
    /** As milliseconds, this is in 1973; a smaller count is a time in seconds. */
    private static final long EARLIEST_MILLIS = 100_000_000_000L;

    /** As milliseconds, this is in the year 5138; a larger count is a time in microseconds. */
    private static final long LATEST_MILLIS = 100_000_000_000_000L;

    private static final int LONGEST_NUMBER = 64;

    private Scalars() {}

    static Binding of(Class<?> type) {
        if (type.isEnum()) {
            return symbols(type);
        }
        return switch (type.getSimpleName()) {
            case "String" ->
                new ScalarBinding<>(
                        String.class,
                        Schema.create(Schema.Type.STRING),
                        "text",
                        Encoder::writeString,
                        Decoder::readString,
                        text -> text);
            case "int", "Integer" ->
                new ScalarBinding<>(
                        Integer.class,
                        Schema.create(Schema.Type.INT),
                        "a whole number of 32 bits",
                        Encoder::writeInt,
                        Decoder::readInt,
                        text -> number(text).intValueExact());
            case "long", "Long" ->
                new ScalarBinding<>(
                        Long.class,
                        Schema.create(Schema.Type.LONG),
                        "a whole number of 64 bits",
                        Encoder::writeLong,
                        Decoder::readLong,
                        text -> number(text).longValueExact());
            case "double", "Double" ->
                new ScalarBinding<>(
                        Double.class,
                        Schema.create(Schema.Type.DOUBLE),
                        "a number",
                        Encoder::writeDouble,
                        Decoder::readDouble,
                        text -> number(text).doubleValue());
            case "boolean", "Boolean" ->
                new ScalarBinding<>(
                        Boolean.class,
                        Schema.create(Schema.Type.BOOLEAN),
                        "true or false",
                        Encoder::writeBoolean,
                        Decoder::readBoolean,
                        Scalars::truth);
            case "ByteBuffer" -> bytes();
            case "Instant" -> instant();
            case "Duration" -> duration();
            default -> throw new IllegalArgumentException(type + " has no Avro form");
        };
    }

    private static Binding bytes() {
        return new ScalarBinding<>(
                ByteBuffer.class,
                Schema.create(Schema.Type.BYTES),
                "Base64",
                (out, bytes) -> out.writeBytes(bytes.duplicate()),
                in -> in.readBytes(null),
                text -> ByteBuffer.wrap(Base64.getDecoder().decode(text)));
    }

    private static Binding instant() {
        return new ScalarBinding<>(
                Instant.class,
                LogicalTypes.timestampMillis().addToSchema(Schema.create(Schema.Type.LONG)),
                "a time with its offset, such as 2026-01-31T14:05:00Z, or milliseconds since 1970",
                (out, time) -> out.writeLong(time.toEpochMilli()),
                in -> Instant.ofEpochMilli(in.readLong()),
                Scalars::time);
    }

    private static Binding duration() {
        Schema schema = Schema.create(Schema.Type.LONG);
        schema.addProp("unit", "milliseconds");
        return new ScalarBinding<>(
                Duration.class,
                schema,
                "milliseconds, or a duration such as PT5M",
                (out, time) -> out.writeLong(time.toMillis()),
                in -> Duration.ofMillis(in.readLong()),
                text -> Duration.ofMillis(
                        text.startsWith("P") ? Duration.parse(text).toMillis() : Long.parseLong(text)));
    }

    private static <E> Binding symbols(Class<E> type) {
        List<E> values = List.of(type.getEnumConstants());
        List<String> names =
                values.stream().map(value -> ((Enum<?>) value).name()).toList();
        return new ScalarBinding<>(
                type,
                Schema.createEnum(type.getSimpleName(), null, BindingFactory.NAMESPACE, names),
                "one of " + String.join(", ", names),
                (out, value) -> out.writeEnum(values.indexOf(value)),
                in -> values.get(in.readEnum()),
                text -> values.stream()
                        .filter(value -> bare(((Enum<?>) value).name()).equalsIgnoreCase(bare(text)))
                        .findAny()
                        .orElseThrow(IllegalArgumentException::new));
    }

    private static String bare(String symbol) {
        return symbol.replaceAll("[ _-]", "");
    }

    private static BigDecimal number(String text) {
        if (text.length() > LONGEST_NUMBER) {
            throw new NumberFormatException();
        }
        return new BigDecimal(text.strip());
    }

    private static boolean truth(String text) {
        if (!text.equals("true") && !text.equals("false")) {
            throw new IllegalArgumentException();
        }
        return text.equals("true");
    }

    private static Instant time(String text) {
        if (text.contains(":")) {
            // Databases put a space before the hour, and many libraries leave the colon out of the offset.
            String iso = text.replace(' ', 'T').replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2");
            return Instant.ofEpochMilli(OffsetDateTime.parse(iso).toInstant().toEpochMilli());
        }
        long millis = number(text).longValueExact();
        if (millis < EARLIEST_MILLIS || millis > LATEST_MILLIS) {
            throw new IllegalArgumentException();
        }
        return Instant.ofEpochMilli(millis);
    }
}
