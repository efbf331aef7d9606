package io.firstlook.system.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.firstlook.demo.servers.EmbeddedDatabase;
import io.firstlook.demo.servers.Ports;
import io.firstlook.demo.tables.OmsTables;
import io.firstlook.demo.tables.UncheckedSql;
import io.firstlook.oms.ReferenceOms;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import io.firstlook.system.Http;
import io.firstlook.system.Launched;
import io.firstlook.system.LiveStack;
import io.firstlook.system.SharedServers;
import io.firstlook.system.SteppedClock;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClockStepIT {
    private static final Duration STEP = Duration.ofMinutes(10);

    @Test
    void emergencyIsProposedAndPublishedLongBeforeAClockThatWasPutBackHasCaughtUp(@TempDir Path folder)
            throws Exception {
        var clock = SteppedClock.in(folder.resolve("clock"));
        String name = SharedServers.uniqueName();
        String database = SharedServers.createDatabase(name);
        ReferenceOms.install(database, EmbeddedDatabase.USER, "");
        var api = new Http(Ports.free());
        Files.writeString(folder.resolve("firstlook.yaml"), """
                kafka: {servers: "%s", prefix: %s., partitions: 1}
                oms: {database: {url: "%s", user: postgres}, cdc: {slot: %2$s}}
                approval: {port: %d}
                """.formatted(
                        SharedServers.kafka().bootstrapServers(), name, database, api.port()));
        try (var sql = new UncheckedSql(database, EmbeddedDatabase.USER, "");
                var run = Launched.with(clock.variables(), folder, "run")) {
            var oms = new OmsTables(sql);
            oms.enlist("KEENE", Crew.at("A", new Position(42.93, -72.28)));
            run.awaitText("Ready");
            patiently().until(() -> api.get("/api/v1/awcs/KEENE/board").status() == 200);

            clock.offBy(STEP.negated());
            patiently().until(() -> isBehind(api));
            oms.report("KEENE", new Ticket("FIRE", new Position(42.94, -72.28), 1, TicketType.FPS1, null, null));

            patiently().untilAsserted(() -> {
                String proposal =
                        api.get("/api/v1/awcs/KEENE/proposal").json().path("id").asText("none");
                api.post("/api/v1/awcs/KEENE/proposals/" + proposal + "/publish", "{}");
                assertThat(sql.texts("SELECT ticket_id FROM assignments"))
                        .as(run::terminal)
                        .containsExactly("FIRE");
            });
            assertThat(run.terminal()).contains("clock was put back");
            patiently()
                    .untilAsserted(() -> assertThat(api.get("/metrics")
                                    .body()
                                    .lines()
                                    .filter(line -> line.startsWith("firstlook_allocator_tickets")))
                            .as(run::terminal)
                            .containsExactly("firstlook_allocator_tickets{awc=\"KEENE\"} 1.0"));
            assertThat(run.terminate()).isZero();
        }
    }

    private static boolean isBehind(Http api) {
        String wall =
                api.get("/api/v1/awcs/KEENE/board").json().at("/clock/wall").asText();
        return !wall.isEmpty() && Instant.parse(wall).isBefore(Instant.now().minus(STEP.dividedBy(2)));
    }

    private static ConditionFactory patiently() {
        return await().atMost(LiveStack.PATIENCE)
                .pollInSameThread()
                .pollInterval(Duration.ofSeconds(1))
                .ignoreException(UncheckedIOException.class);
    }
}
