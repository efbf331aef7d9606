package io.firstlook.system.oms;

import static io.firstlook.system.oms.Examples.awaitPlan;
import static io.firstlook.system.oms.Examples.publish;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.commands.config.Configuration;
import io.firstlook.demo.servers.EmbeddedDatabase;
import io.firstlook.oms.checkup.SetupScript;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import io.firstlook.system.LiveStack;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The whole loop on an OMS that is unlike ours in every name and code, by its example file alone. */
class SqlOmsExampleIT {
    private static final String ROUTE =
            "SELECT call_no FROM tcms.trouble_call WHERE unit_ref = ? AND call_state = 20 ORDER BY route_seq";

    @Test
    void callsAreProposedPublishedWorkedAndProposedAgain() throws IOException {
        Configuration example = Examples.read("sql-oms", Map.of("OMS_PASSWORD", "", "OMS_USER", EmbeddedDatabase.USER));
        try (var stack = LiveStack.builder()
                        .config(Examples.file("sql-oms/firstlook.yaml"))
                        .variable("OMS_PASSWORD", "")
                        .schema(Files.readString(Examples.file("sql-oms/oms.sql")) + SetupScript.of(example.oms()))
                        .start();
                var feeds = new Feeds(stack.topics())) {
            assertThat(feeds.open("KEENE")).containsOnlyKeys("880101", "880102", "880103");
            Ticket first = feeds.open("KEENE").get("880101");
            assertThat(first.reportedAt()).isEqualTo("2026-01-10T11:12:00Z");
            assertThat(first.position().metresTo(new Position(42.9337, -72.2781)))
                    .isLessThan(200);

            publish(stack, "KEENE", "701", "880102", "880101", "880103");
            publish(stack, "NASHUA", "1201", "880106");
            awaitPlan(stack, "KEENE", "701", "880102", "880101", "880103");
            awaitPlan(stack, "NASHUA", "1201", "880106");
            assertThat(stack.sql().texts(ROUTE, 701)).containsExactly("880102", "880101", "880103");

            stack.sql().update("""
                    UPDATE tcms.trouble_call SET call_state = 30 WHERE call_no = 880102;
                    UPDATE tcms.trouble_call SET unit_reply = 'R' WHERE call_no = 880103;
                    UPDATE tcms.field_unit SET duty_cd = 'ENR' WHERE unit_no = 701;
                    UPDATE tcms.field_unit SET duty_cd = 'RDY' WHERE unit_no = 702""");

            publish(stack, "KEENE", "702", "880103");
            awaitPlan(stack, "KEENE", "702", "880103");
            assertThat(stack.sql().texts(ROUTE, 701)).containsExactly("880101");
            assertThat(stack.sql().texts(ROUTE, 702)).containsExactly("880103");
            assertThat(feeds.deadLetters()).isEmpty();
        }
    }
}
