package io.firstlook.system.oms;

import static io.firstlook.system.oms.Rig.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.commands.config.Configuration;
import io.firstlook.oms.writeback.OmsWriter;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** From the OMS's rows to the proposal and back, with the order of each line in our own table. */
class MergesAndReopeningsIT {
    private static final String SET_OFF = "UPDATE \"Van\" SET \"Doing\" = 'en-route' WHERE \"No\" = 1";

    @Test
    void crewStaysOnTheParentAtItsSiteAndThenOnOneThatTheOmsNames() throws IOException {
        try (var oms = new NightOms("0")) {
            oms.change(SET_OFF + "; INSERT INTO \"Van\" (\"No\", \"At\") VALUES (2, point(-72.28, 42.961))");

            oms.change("""
                    INSERT INTO "Fault" ("Ref", "At", "Homes", "Class") SELECT 'P1', "At", 900, "Class" FROM "Fault" WHERE "Ref" = 'WIRE';
                    DELETE FROM "Fault" WHERE "Ref" = 'WIRE'""");

            oms.awaitShown("The OMS has replaced WIRE by P1. 1 stays on it");
            publishUntilVan1StartsWith(oms, "P1");

            oms.change("""
                    INSERT INTO "Fault" ("Ref", "At", "Homes", "Class") VALUES ('P2', point(-72.28, 42.963), 2000, 'FPS1');
                    UPDATE "Fault" SET "Into" = 'P2' WHERE "Ref" = 'P1';
                    DELETE FROM "Fault" WHERE "Ref" = 'P1'""");

            oms.awaitShown("The OMS has replaced P1 by P2. 1 stays on it");
            publishUntilVan1StartsWith(oms, "P2");
            assertThat(oms.feeds.linesOf("KEENE", "2")).noneMatch(line -> line.contains("P1") || line.contains("P2"));
        }
    }

    @Test
    void reopenedTicketGoesBehindTheStopThatTheCrewIsDrivingTo() throws IOException {
        try (var oms = new NightOms("0")) {
            oms.change("UPDATE \"Fault\" SET \"Stage\" = 'closed' WHERE \"Ref\" = 'WIRE'");
            oms.change(SET_OFF);
            Examples.awaitPlan(oms.stack, "KEENE", "1", "BIG", "A9");

            oms.change("UPDATE \"Fault\" SET \"Stage\" = 'open' WHERE \"Ref\" = 'WIRE'");

            oms.awaitShown("WIRE was reopened, and the OMS has it ahead of BIG");
            Examples.publish(oms.stack, "KEENE", "1", "BIG", "WIRE", "A9");
            oms.awaitLine("BIG", "WIRE", "A9");
        }
    }

    @Test
    void ticketsGivenByHandJoinInTheirTurnAndTheLineCanStillBeWritten() throws IOException {
        try (var oms = new NightOms("0")) {
            String byHand = "INSERT INTO \"Fault\" (\"Ref\", \"At\", \"Van\") VALUES ('%s', point(-72.28, %s), 1)";
            oms.change(byHand.formatted("H2", "43.01"));
            oms.change(byHand.formatted("H1", "43.02"));
            oms.awaitLine("WIRE", "BIG", "A9", "H2", "H1");
            Configuration config = oms.stack.configuration();

            try (var writer = OmsWriter.open(config.oms(), config.territories())) {
                assertThat(writer.write(Writes.group(
                                        Long.MAX_VALUE, Writes.line("1", "WIRE BIG A9 H2 H1", "WIRE H1 H2", 0)))
                                .reason())
                        .isNull();
            }

            oms.awaitLine("WIRE", "H1", "H2");
        }
    }

    private static void publishUntilVan1StartsWith(NightOms oms, String ticket) {
        eventually(() -> {
            oms.stack.publish("KEENE", oms.stack.awaitProposal("KEENE"));
            assertThat(oms.feeds.linesOf("KEENE", "1"))
                    .last()
                    .satisfies(line -> assertThat(line).startsWith(ticket));
        });
    }
}
