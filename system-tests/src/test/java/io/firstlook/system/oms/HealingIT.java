package io.firstlook.system.oms;

import static io.firstlook.system.oms.Rig.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.firstlook.planner.model.Ticket;
import io.firstlook.schemas.client.KafkaSettings;
import io.firstlook.system.Http;
import io.firstlook.system.Outcome;
import io.firstlook.system.SharedServers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Changes that a change stream does not show, or shows wrongly. */
class HealingIT {
    @Test
    void refusedWriteRidsALineOfItsGhostAndResyncFindsWhatElseDiffers() throws IOException {
        try (var oms = new NightOms("0")) {
            oms.change("TRUNCATE last_year");
            oms.change(
                    "INSERT INTO \"Fault\" (\"Ref\", \"At\", \"Class\") VALUES ('FIRE', point(-72.28, 42.97), 'FPS1')");

            eventually(() -> assertThat(oms.stack.awaitProposal("KEENE").findValuesAsText("ticket"))
                    .containsSequence("WIRE", "FIRE", "BIG"));
            oms.stack.publish("KEENE", oms.stack.awaitProposal("KEENE"));
            oms.awaitShown("the line of crew 1 is now WIRE then A9");
            Examples.publish(oms.stack, "KEENE", "1", "WIRE", "FIRE", "A9");

            oms.awaitLine("WIRE", "FIRE", "A9");
            assertThat(oms.repairs("left_over")).isEqualTo(1);

            oms.change("""
                    ALTER TABLE "Fault" DETACH PARTITION last_year;
                    INSERT INTO last_year ("Ref", "Logged", "At") VALUES ('OLD', '2025-12-30', point(-72.28, 42.8))""");
            oms.change("ALTER TABLE \"Fault\" ATTACH PARTITION last_year FOR VALUES FROM (MINVALUE) TO ('2026-01-01')");
            Http.Answer resync = oms.stack.http().post("/api/v1/awcs/KEENE/resync", "{}");

            assertThat(resync.json().toString())
                    .isEqualTo("{\"compared\":8,\"missing\":1,\"left_over\":0,\"outdated\":0}");
            assertThat(oms.feeds.open("KEENE")).containsOnlyKeys("WIRE", "FIRE", "A9", "OLD");

            oms.change("DELETE FROM \"Fault\" WHERE \"Ref\" = 'OLD'");
            eventually(() -> assertThat(oms.feeds.open("KEENE")).containsOnlyKeys("WIRE", "FIRE", "A9"));
            KafkaSettings kafka = oms.stack.topics().settings();
            Path config = Files.writeString(
                    SharedServers.folder(SharedServers.uniqueName()).resolve("firstlook.yaml"),
                    "kafka: {servers: '" + kafka.servers() + "', prefix: " + kafka.prefix() + "}");
            assertThat(Outcome.of("resync", "--config", config).out())
                    .contains("Compared 7 rows", "0 missing, 0 left over, 0 outdated");
        }
    }

    @Test
    void routineComparisonFindsADetachedPartition() throws IOException {
        try (var oms = new NightOms("1s")) {
            oms.change("ALTER TABLE \"Fault\" DETACH PARTITION last_year");

            oms.awaitLine("WIRE", "A9");
            assertThat(oms.feeds.open("KEENE")).containsOnlyKeys("WIRE", "A9");
            assertThat(List.of(oms.repairs("left_over"), oms.repairs("missing"), oms.repairs("outdated")))
                    .containsExactly(1.0, 0.0, 0.0);
        }
    }

    @Test
    void renamedColumnIsLoudAndEndsWithItsCause() throws IOException {
        try (var oms = new NightOms("0")) {
            oms.change("ALTER TABLE \"Fault\" RENAME \"Homes\" TO meters");
            oms.change("""
                    UPDATE "Fault" SET meters = 997 WHERE "Ref" = 'BIG';
                    INSERT INTO "Fault" ("Ref", "At", meters) VALUES ('NEW', point(-72.28, 42.8), 7)""");

            eventually(() ->
                    assertThat(oms.stack.services().troubles()).anyMatch(trouble -> trouble.contains("\"Homes\"")));
            eventually(() -> assertThat(Examples.shownToTheOperator(oms.stack))
                    .containsPattern("FAIL_SAFE[^\\]]*column \"Homes\" does not exist"));
            assertThat(oms.feeds.open("KEENE")).containsOnlyKeys("WIRE", "BIG", "A9");

            oms.change("ALTER TABLE \"Fault\" RENAME meters TO \"Homes\"");

            oms.stack.awaitReady();
            eventually(() -> assertThat(oms.feeds.open("KEENE").values())
                    .extracting(Ticket::id, Ticket::customers)
                    .contains(tuple("BIG", 997), tuple("NEW", 7)));
            eventually(() -> assertThat(oms.stack
                            .http()
                            .get("/api/v1/awcs/KEENE/board")
                            .json()
                            .findPath("mode")
                            .asText())
                    .isEqualToIgnoringCase("proposing"));
        }
    }
}
