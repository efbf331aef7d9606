package io.firstlook.system.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What the operator sees just before an upgrade, and must see after it. */
record Handover(JsonNode board, JsonNode controls, List<String> audit) {
    static Handover of(Sitting sitting) {
        return new Handover(
                sitting.get("/board").json(),
                sitting.get("/controls").json(),
                sitting.get("/audit.csv").body().lines().toList());
    }

    /** The board outlives its allocator, so this first waits for the new one to speak. */
    void assertKeptBy(Sitting sitting) {
        sitting.demo().awaitText("  Console  ");
        Sitting.soon().ignoreExceptions().until(() -> {
            JsonNode status = sitting.get("/board").json().path("status");
            return status.path("cause").asText().contains("is stopped")
                    || (status.path("mode").asText().equals("proposing")
                            && sitting.api()
                                            .post("/api/v1/awcs/KEENE/runs", "{}")
                                            .status()
                                    == 200);
        });
        Handover after = of(sitting);

        assertThat(after.board.at("/status/cause").asText())
                .as("cause of fail-safe")
                .isEmpty();
        assertThat(after.board.at("/status/last_run_at")).isNotEqualTo(board.at("/status/last_run_at"));
        assertHolds(after.board.at("/status/settings"), board.at("/status/settings"));
        assertThat(after.board.at("/status/controls_revision")).isEqualTo(board.at("/status/controls_revision"));
        // A control's text is for people, and may be worded anew.
        JsonNode stored = controls.deepCopy();
        stored.path("controls").forEach(control -> ((ObjectNode) control).remove("text"));
        assertHolds(after.controls, stored);
        assertThat(after.column("shift_end")).isEqualTo(column("shift_end"));
        // A crew may have cleared a site meanwhile.
        lines().forEach((crew, line) -> assertThat(after.lines().get(crew))
                .as("the line of " + crew)
                .isIn(line, line.stream().skip(1).toList()));
        assertThat(after.audit).hasSizeGreaterThan(audit.size()).startsWith(audit.toArray(String[]::new));
    }

    Map<String, List<String>> lines() {
        return board.path("crews")
                .valueStream()
                .collect(Collectors.toMap(
                        crew -> crew.path("id").asText(),
                        crew -> crew.path("stops").findValuesAsText("ticket")));
    }

    private List<String> column(String field) {
        return board.path("crews")
                .valueStream()
                .map(crew -> crew.path(field).asText())
                .toList();
    }

    /** A later release may add fields. */
    private static void assertHolds(JsonNode after, JsonNode before) {
        if (before.isObject()) {
            before.forEachEntry((name, value) -> assertHolds(after.path(name), value));
        } else if (before.isArray()) {
            assertThat(after).hasSameSizeAs(before);
            for (int i = 0; i < before.size(); i++) {
                assertHolds(after.get(i), before.get(i));
            }
        } else {
            assertThat(after).isEqualTo(before);
        }
    }
}
