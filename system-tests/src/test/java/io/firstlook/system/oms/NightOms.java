package io.firstlook.system.oms;

import static io.firstlook.system.oms.Rig.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.commands.config.ConfigFile;
import io.firstlook.demo.servers.EmbeddedDatabase;
import io.firstlook.oms.checkup.SetupScript;
import io.firstlook.system.LiveStack;
import io.firstlook.system.SharedServers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The whole loop on an OMS with quoted names, a partitioned table, and the crew but no stop order on its tickets. */
final class NightOms implements AutoCloseable {
    private static final String SCHEMA = """
            CREATE TABLE "Van" ("No" numeric(6) PRIMARY KEY, "Shed" char(8) NOT NULL DEFAULT 'KEENE', "Doing" text NOT NULL DEFAULT 'available',
                "Surveys" boolean NOT NULL DEFAULT true, "At" point);
            CREATE TABLE "Fault" ("Ref" char(6), "Logged" timestamp NOT NULL DEFAULT '2026-01-10 07:30', "At" point, "Homes" numeric(9),
                "Class" text, "Stage" text NOT NULL DEFAULT 'open', "Van" numeric(6), "Into" char(6), PRIMARY KEY ("Ref", "Logged"))
                PARTITION BY RANGE ("Logged");
            CREATE TABLE last_year PARTITION OF "Fault" FOR VALUES FROM (MINVALUE) TO ('2026-01-01');
            CREATE TABLE this_year PARTITION OF "Fault" FOR VALUES FROM ('2026-01-01') TO (MAXVALUE);
            INSERT INTO "Van" ("No", "At") VALUES (1, point(-72.28, 42.90));
            INSERT INTO "Fault" ("Ref", "At", "Homes", "Class") VALUES ('WIRE', point(-72.28, 42.96), 1, 'FPS1');
            INSERT INTO "Fault" ("Ref", "At", "Homes", "Logged") VALUES ('BIG', point(-72.28, 42.98), 300, '2025-12-31 23:00');
            INSERT INTO "Fault" ("Ref", "At", "Homes") VALUES ('A9', point(-72.28, 42.99), 5);
            """;

    private static final String YAML = """
            awcs: {KEENE: {yard: {lat: 42.9, lon: -72.28}}}
            oms:
              compare-every: %s
              cdc: {heartbeat: 300ms}
              database: {user: %s}
              mapping:
                time-zone: America/New_York
                tickets: {table: '"Fault"', id: '"Ref"', point: '"At"', reported-at: '"Logged"', customers: '"Homes"', type: '"Class"',
                  status: '"Stage"', parent: '"Into"'}
                crews: {table: '"Van"', id: '"No"', awc: '"Shed"', point: '"At"', status: '"Doing"', only-if: {'"Surveys"': [1]}}
                assignments: {crew: '"Van"'}
            """;

    final LiveStack stack;
    final Feeds feeds;

    /** Van 1 has WIRE, BIG and A9 published. BIG lies in last year's partition. */
    NightOms(String compareEvery) throws IOException {
        Path file = Files.writeString(
                SharedServers.folder(SharedServers.uniqueName()).resolve("firstlook.yaml"),
                YAML.formatted(compareEvery, EmbeddedDatabase.USER));
        stack = LiveStack.builder()
                .config(file)
                .schema(SCHEMA + SetupScript.of(ConfigFile.read(file).oms()))
                .start();
        feeds = new Feeds(stack.topics());
        Examples.publish(stack, "KEENE", "1", "WIRE", "BIG", "A9");
        awaitLine("WIRE", "BIG", "A9");
    }

    /** In one transaction. */
    void change(String statements) {
        stack.sql().update(statements);
    }

    /** Until the connector shows van 1 with this line. */
    void awaitLine(String... line) {
        eventually(() -> assertThat(feeds.linesOf("KEENE", "1")).last().isEqualTo(List.of(line)));
    }

    void awaitShown(String text) {
        eventually(() -> assertThat(Examples.shownToTheOperator(stack)).contains(text));
    }

    double repairs(String flaw) {
        return stack.services()
                .meters()
                .counter("firstlook.connector.repairs", "flaw", flaw)
                .count();
    }

    @Override
    public void close() {
        feeds.close();
        stack.close();
    }
}
