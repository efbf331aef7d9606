package io.firstlook.approval.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ReleasedDocumentTest {
    private static final Path RELEASES = Path.of(System.getProperty("firstlook.root"), "compatibility");

    private final JsonNode current = OpenApi.load().document();

    /** For {@code compatibility/add-release}. */
    @BeforeAll
    static void saveThisBuildsDocument() throws IOException {
        Files.writeString(
                Path.of("target", "openapi.json"), OpenApi.load().document().toPrettyString() + "\n");
    }

    @ParameterizedTest
    @MethodSource("releases")
    void clientOfAnyReleaseStillWorks(String release) throws IOException {
        JsonNode released = Json.MAPPER.readTree(
                RELEASES.resolve(release).resolve("openapi.json").toFile());

        assertThat(BreakingChanges.between(released, current)).isEmpty();
    }

    static Stream<String> releases() throws IOException {
        return Files.readAllLines(RELEASES.resolve("releases.txt")).stream()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.split(" ", 2)[0]);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /paths/~1api~1v1~1awcs/get                              |             | listAwcs is gone
            /paths/~1api~1v1~1awcs/get/x-access                     | "admin"     | listAwcs changed its x-access
            /paths/~1readyz/get/responses/503                       |             | getReadiness 503 is gone
            /paths/~1api~1v1~1roster/post/parameters/0/required     | true        | uploadRoster query changed what is required
            /components/schemas/Stop/properties/why                 |             | getPlan 200.pipelines[].stops[].why is gone
            /components/schemas/AwcId/properties/id/type            | "integer"   | listAwcs 200[].id changed its type
            /components/schemas/AwcId/required                      |             | listAwcs 200[] changed what is required
            /components/schemas/PublishRequest/required             | ["crews"]   | publish body changed what is required
            /components/schemas/Policy/enum                         | ["nearest"] | changeSettings body.policy changed its values
            /components/schemas/Lock/properties/place               |             | changeControls body.set[] choice 1.place is gone
            /components/schemas/Removed/properties/crews            |             | update.removed.crews is gone
            """)
    void plantedBreakIsCaught(String pointer, String value, String finding) throws IOException {
        assertThat(BreakingChanges.between(current, changed(pointer, value))).contains(finding);
    }

    @Test
    void newFieldBreaksNobody() throws IOException {
        assertThat(BreakingChanges.between(
                        current, changed("/components/schemas/Place/properties/street", "{\"type\":\"string\"}")))
                .isEmpty();
    }

    private JsonNode changed(String pointer, String value) throws IOException {
        JsonNode copy = current.deepCopy();
        JsonPointer at = JsonPointer.compile(pointer);
        var parent = (ObjectNode) copy.at(at.head());
        if (value == null) {
            parent.remove(at.last().getMatchingProperty());
        } else {
            parent.set(at.last().getMatchingProperty(), Json.MAPPER.readTree(value));
        }
        return copy;
    }
}
