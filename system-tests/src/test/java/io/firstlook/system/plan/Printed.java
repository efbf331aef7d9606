package io.firstlook.system.plan;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.firstlook.system.Outcome;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** What {@code plan} printed as JSON. */
record Printed(JsonNode json) {
    static Printed by(Outcome outcome) throws IOException {
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return new Printed(new ObjectMapper().readTree(outcome.out()));
    }

    List<String> everyTicket() {
        Stream<String> merged = json.findValues("merged").stream()
                .flatMap(JsonNode::valueStream)
                .map(JsonNode::asText);
        Stream<String> listed = Stream.of("pipelines", "unassigned", "set_aside")
                .flatMap(part -> json.path(part).findValuesAsText("ticket").stream());
        return Stream.concat(listed, merged).toList();
    }

    List<String> stopsOf(String crew) {
        return json.path("pipelines")
                .valueStream()
                .filter(pipeline -> pipeline.path("crew").asText().equals(crew))
                .findFirst()
                .orElseThrow()
                .findValuesAsText("ticket");
    }
}
