package io.firstlook.system.oms;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.firstlook.commands.config.ConfigFile;
import io.firstlook.commands.config.Configuration;
import io.firstlook.system.Http;
import io.firstlook.system.LiveStack;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;

/** The committed example configurations. */
final class Examples {
    private Examples() {}

    static Path file(String name) {
        return Path.of(System.getProperty("firstlook.root"), "examples", name);
    }

    static Configuration read(String example, Map<String, String> variables) {
        return ConfigFile.read(file(example + "/firstlook.yaml"), variables, EnumSet.allOf(ConfigFile.Section.class));
    }

    /** Waits for a proposal that gives the crew these stops, and publishes it. */
    static void publish(LiveStack stack, String awc, String crew, String... stops) {
        Rig.eventually(() -> {
            JsonNode proposal = stack.awaitProposal(awc);
            assertThat(stopsOf(proposal, crew)).containsExactly(stops);
            Http.Answer answer = stack.publish(awc, proposal);
            assertThat(answer.status()).as(answer.body()).isBetween(200, 299);
        });
    }

    static void awaitPlan(LiveStack stack, String awc, String crew, String... stops) {
        Rig.eventually(() -> assertThat(stopsOf(
                        stack.http().get("/api/v1/awcs/" + awc + "/plan").json(), crew))
                .containsExactly(stops));
    }

    /** Every card that the board has had. */
    static String shownToTheOperator(LiveStack stack) {
        var cards = new StringBuilder();
        stack.topics()
                .board()
                .scan(card -> cards.append(
                        card.value() == null ? "" : stack.topics().board().decode(card.value())));
        return cards.toString();
    }

    private static List<String> stopsOf(JsonNode plan, String crew) {
        return plan.path("pipelines")
                .valueStream()
                .filter(pipeline -> pipeline.path("crew").asText().equals(crew))
                .flatMap(pipeline -> pipeline.path("stops").valueStream())
                .map(stop -> stop.path("ticket").asText())
                .toList();
    }
}
