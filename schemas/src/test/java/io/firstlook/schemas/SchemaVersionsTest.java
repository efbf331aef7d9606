package io.firstlook.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.schemas.binding.Binding;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntBiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaFormatter;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.message.BinaryMessageDecoder;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the committed schemas and samples to the code. With {@code -Dschemas.write}, it first writes the unreleased version of each schema. */
class SchemaVersionsTest {
    private static final Path SCHEMAS = Path.of("src/main/resources/avro");
    private static final Path SAMPLES = Path.of("src/test/resources/samples");

    @BeforeAll
    static void writeVersionsIfAsked() throws IOException {
        if (System.getProperty("schemas.write") != null) {
            for (Examples.Of<?> examples : formats().toList()) {
                writeVersion(examples);
            }
        }
    }

    static Stream<Examples.Of<?>> formats() {
        return Examples.all();
    }

    @ParameterizedTest
    @MethodSource("formats")
    void newestCommittedSchemaIsTheOneInUse(Examples.Of<?> examples) throws IOException {
        assertThat(committed(examples.format()))
                .as("a record has changed; write its schema with: mvn -pl schemas -am test -Dschemas.write")
                .last()
                .isEqualTo(examples.format().schema());
    }

    @ParameterizedTest
    @MethodSource("formats")
    void schemaInUseReadsEveryEarlierOne(Examples.Of<?> examples) throws IOException {
        assertThat(breaks(examples.format().schema(), committed(examples.format())))
                .isEmpty();
    }

    private interface Grown {
        record Placement(String awc, int partition, long basis, int rack) {}
    }

    private interface Shrunk {
        record Placement(String awc, int partition) {}
    }

    @Test
    void newFieldWithNoDefaultIsABreakingChange() {

        assertThat(breaks(Binding.of(Grown.Placement.class).schema(), List.of(Format.PLACEMENTS.schema())))
                .singleElement()
                .asString()
                .contains("rack");
    }

    @Test
    void fieldThatOlderReadersNeedCannotBeRemoved() {

        assertThat(breaks(Binding.of(Shrunk.Placement.class).schema(), List.of(Format.PLACEMENTS.schema())))
                .singleElement()
                .asString()
                .contains("basis");
    }

    @Test
    void fieldWithADefaultCannotBeRemovedEither() {
        record Assignment(String awc, long sequence, String by, Instant deadline) {}

        assertThat(breaks(Binding.of(Assignment.class).schema(), List.of(Format.ASSIGNMENTS.schema())))
                .contains("Assignment.proposal would be lost");
    }

    @Test
    void recordOfAnEarlierSchemaIsReadWithDefaults() throws IOException {
        record Assignment(String awc, long sequence, String by, Instant deadline) {}
        Binding earlier = Binding.of(Assignment.class);
        var bytes = new ByteArrayOutputStream();
        earlier.write(
                new Assignment("KEENE", 9, "ann", Examples.AT),
                EncoderFactory.get().directBinaryEncoder(bytes, null));

        assertThat(Format.ASSIGNMENTS.decode(earlier.schema(), bytes.toByteArray(), 0))
                .isEqualTo(new io.firstlook.dispatch.output.Assignment(
                        "KEENE", 9, null, "ann", Examples.AT, List.of(), 0));
    }

    /** Avro's own reader judges: what we make of an old sample, written anew, must say to an old reader what the sample did. */
    @ParameterizedTest
    @MethodSource("formats")
    <T> void everyCommittedSampleKeepsItsMeaning(Examples.Of<T> examples) throws IOException {
        Format<T> format = examples.format();
        List<Schema> versions = committed(format);
        for (int version = 1; version <= versions.size(); version++) {
            var oldReader = new BinaryMessageDecoder<GenericRecord>(GenericData.get(), versions.get(version - 1));
            oldReader.addSchema(format.schema());
            List<byte[]> samples = samples(format, version);
            assertThat(samples).isNotEmpty();
            for (byte[] sample : samples) {
                assertThat(oldReader.decode(format.encode(format.decode(sample))))
                        .hasToString(oldReader.decode(sample).toString());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("formats")
    <T> void everyKindOfValueComesBackAsItWasWritten(Examples.Of<T> examples) {
        Format<T> format = examples.format();

        assertThat(examples.values().stream()
                        .map(value -> format.decode(format.encode(value)))
                        .toList())
                .isEqualTo(examples.values());
    }

    @ParameterizedTest
    @MethodSource("io.firstlook.schemas.Release#all")
    void samplesOfAReleaseHoldEveryKindOfRecordThatItHad(Release release) throws IOException {
        assertThat(kindsWithNoSample((format, versions) -> release.versionOf(format)))
                .isEmpty();
    }

    @Test
    void newestSamplesHoldEveryKindOfRecord() throws IOException {
        assertThat(kindsWithNoSample((format, versions) -> versions.size()))
                .as("add these to Examples")
                .isEmpty();
        assertThat(formats().<Format<?>>map(Examples.Of::format)).containsExactlyInAnyOrderElementsOf(Format.ALL);
    }

    private static Set<String> kindsWithNoSample(ToIntBiFunction<Format<?>, List<Schema>> chosen) throws IOException {
        Set<String> kinds = new HashSet<>();
        Set<String> held = new HashSet<>();
        for (Format<?> format : Format.ALL) {
            List<Schema> versions = committed(format);
            int version = chosen.applyAsInt(format, versions);
            if (version > 0) {
                Schema schema = versions.get(version - 1);
                recordsIn(schema).map(Schema::getName).forEach(kinds::add);
                var reader = new BinaryMessageDecoder<GenericRecord>(GenericData.get(), schema);
                for (byte[] sample : samples(format, version)) {
                    kindsIn(reader.decode(sample)).forEach(held::add);
                }
            }
        }
        assertThat(kinds).isNotEmpty();
        kinds.removeAll(held);
        return kinds;
    }

    @ParameterizedTest
    @MethodSource("io.firstlook.schemas.Release#all")
    void schemasAndSamplesOfAReleaseAreAsItLeftThem(Release release) {
        assertThat(release.digests())
                .isNotEmpty()
                .allSatisfy((file, digest) -> assertThat(file).hasDigest("SHA-256", digest));
    }

    /** We must read all that was ever written. Older readers must read us too, but for a kind or a symbol that is new to them. */
    private static List<String> breaks(Schema current, List<Schema> earlier) {
        var additions = Set.of(
                SchemaCompatibility.SchemaIncompatibilityType.MISSING_UNION_BRANCH,
                SchemaCompatibility.SchemaIncompatibilityType.MISSING_ENUM_SYMBOLS);
        List<String> breaks = earlier.stream()
                .flatMap(old -> Stream.concat(
                        faults(current, old),
                        faults(old, current).filter(fault -> !additions.contains(fault.getType()))))
                .map(fault -> fault.getType() + " " + fault.getMessage() + " at " + fault.getLocation())
                .toList();
        if (!breaks.isEmpty()) {
            return breaks;
        }
        // Avro allows a field with a default to go, and so does not see that its stored values go with it.
        Set<String> kept = fieldsIn(current).collect(Collectors.toSet());
        return earlier.stream()
                .flatMap(SchemaVersionsTest::fieldsIn)
                .distinct()
                .filter(field -> !kept.contains(field))
                .map(field -> field + " would be lost")
                .toList();
    }

    private static Stream<String> fieldsIn(Schema schema) {
        return recordsIn(schema)
                .flatMap(record -> record.getFields().stream().map(field -> record.getName() + "." + field.name()));
    }

    private static Stream<Schema> recordsIn(Schema schema) {
        return switch (schema.getType()) {
            case RECORD ->
                Stream.concat(
                        Stream.of(schema), schema.getFields().stream().flatMap(field -> recordsIn(field.schema())));
            case UNION -> schema.getTypes().stream().flatMap(SchemaVersionsTest::recordsIn);
            case ARRAY -> recordsIn(schema.getElementType());
            case MAP -> recordsIn(schema.getValueType());
            default -> Stream.empty();
        };
    }

    private static Stream<String> kindsIn(Object value) {
        if (value instanceof GenericRecord record) {
            Schema schema = record.getSchema();
            return Stream.concat(
                    Stream.of(schema.getName()),
                    schema.getFields().stream().flatMap(field -> kindsIn(record.get(field.pos()))));
        }
        Collection<?> parts =
                value instanceof Map<?, ?> map ? map.values() : value instanceof List<?> list ? list : List.of();
        return parts.stream().flatMap(SchemaVersionsTest::kindsIn);
    }

    private static Stream<SchemaCompatibility.Incompatibility> faults(Schema reader, Schema writer) {
        return SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
                .getResult()
                .getIncompatibilities()
                .stream();
    }

    /** Released versions stay as they are. The one after them is written anew, or removed if nothing has changed. */
    private static <T> void writeVersion(Examples.Of<T> examples) throws IOException {
        Format<T> format = examples.format();
        List<Release> releases = Release.all();
        List<Schema> released =
                committed(format).subList(0, releases.get(releases.size() - 1).versionOf(format));
        assertThat(breaks(format.schema(), released))
                .as("breaking changes to " + format.name())
                .isEmpty();
        String name = format.name() + ".v" + (released.size() + 1);
        if (!released.isEmpty() && released.get(released.size() - 1).equals(format.schema())) {
            Files.deleteIfExists(SCHEMAS.resolve(name + ".avsc"));
            Files.deleteIfExists(SAMPLES.resolve(name + ".bin"));
            return;
        }
        Files.writeString(
                Files.createDirectories(SCHEMAS).resolve(name + ".avsc"),
                SchemaFormatter.format("json/pretty", format.schema()) + "\n");
        try (var out = new DataOutputStream(
                Files.newOutputStream(Files.createDirectories(SAMPLES).resolve(name + ".bin")))) {
            for (T value : examples.values()) {
                byte[] bytes = format.encode(value);
                out.writeInt(bytes.length);
                out.write(bytes);
            }
        }
    }

    private static List<Schema> committed(Format<?> format) throws IOException {
        List<Schema> versions = new ArrayList<>();
        for (int version = 1; Files.exists(SCHEMAS.resolve(format.name() + ".v" + version + ".avsc")); version++) {
            versions.add(new Schema.Parser()
                    .parse(SCHEMAS.resolve(format.name() + ".v" + version + ".avsc")
                            .toFile()));
        }
        return versions;
    }

    /** A sample file is whole records, each after its length in four bytes. */
    private static List<byte[]> samples(Format<?> format, int version) throws IOException {
        List<byte[]> samples = new ArrayList<>();
        var in = new DataInputStream(
                new ByteArrayInputStream(Files.readAllBytes(SAMPLES.resolve(format.name() + ".v" + version + ".bin"))));
        while (in.available() > 0) {
            samples.add(in.readNBytes(in.readInt()));
        }
        return samples;
    }
}
