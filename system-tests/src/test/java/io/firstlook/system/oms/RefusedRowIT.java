package io.firstlook.system.oms;

import static io.firstlook.system.oms.Rig.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.system.LiveStack;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A trigger of the OMS's refuses one ticket, and only at the commit, so that nothing says which. */
class RefusedRowIT {
    private static final String OMS = """
            CREATE FUNCTION dispute() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE ''under dispute''; END';
            CREATE CONSTRAINT TRIGGER dispute AFTER INSERT ON assignments INITIALLY DEFERRED
                FOR EACH ROW WHEN (NEW.ticket_id = 'BAD') EXECUTE FUNCTION dispute();
            INSERT INTO crews (id, awc, lat, lon) VALUES ('A', 'KEENE', 42.95, -72.3);
            INSERT INTO tickets (id, awc, lat, lon, type) VALUES
                ('WIRE ', 'KEENE', 42.94, -72.29, 'FPS1'), ('BAD', 'KEENE', 42.93, -72.28, 'Single')""";

    private static List<String> line(LiveStack stack) {
        return stack.sql().texts("SELECT ticket_id FROM assignments WHERE ended_at IS NULL ORDER BY position");
    }

    private static String controls(LiveStack stack) {
        return stack.http().get("/api/v1/awcs/KEENE/controls").body();
    }

    @Test
    void emergencyGoesOutAndTheBadTicketStaysAsideUntilItsRowChanges() {
        try (var stack =
                LiveStack.builder().before(filling -> filling.sql().update(OMS)).start()) {
            eventually(() -> assertThat(stack.awaitProposal("KEENE").findValuesAsText("ticket"))
                    .containsSequence("WIRE", "BAD"));

            eventually(() -> {
                stack.publish(
                        "KEENE", stack.http().get("/api/v1/awcs/KEENE/proposal").json());
                assertThat(line(stack)).containsExactly("WIRE ");
            });
            stack.restart();

            eventually(() -> assertThat(controls(stack)).contains("withhold:BAD", "Firstlook"));
            assertThat(Examples.shownToTheOperator(stack))
                    .containsPattern("Set aside, since [^,]* keep failing: the OMS refused it: under dispute,");

            stack.sql()
                    .update("DROP TRIGGER dispute ON assignments; UPDATE tickets SET customers = 2 WHERE id = 'BAD'");
            Examples.publish(stack, "KEENE", "A", "WIRE", "BAD");
            eventually(() -> assertThat(line(stack)).containsExactly("WIRE ", "BAD"));
        }
    }
}
