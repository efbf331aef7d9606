package io.firstlook.system.real;

import static io.firstlook.system.real.FirstDay.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.firstlook.commands.run.Services;
import io.firstlook.demo.tables.UncheckedSql;
import io.firstlook.system.Http;
import io.firstlook.system.Outcome;
import io.firstlook.system.SharedData;
import io.firstlook.system.SharedServers;
import io.micrometer.core.instrument.Counter;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** From an empty folder to a publish, on a vendor's tables that must not change. */
class PostgisRealIT {
    private static final String SHAPE =
            "SELECT attrelid::regclass || '.' || attname FROM pg_attribute JOIN pg_class c ON c.oid = attrelid"
                    + " WHERE relnamespace = '%1$s'::regnamespace UNION ALL SELECT tgname FROM pg_trigger"
                    + " UNION ALL SELECT relname || relreplident::text FROM pg_class WHERE relnamespace = '%1$s'::regnamespace ORDER BY 1";

    private static Postgis postgis;

    private final String database = SharedServers.uniqueName();
    private final FirstDay day = new FirstDay();

    @BeforeAll
    static void start() {
        postgis = Postgis.start();
    }

    @AfterAll
    static void stop() {
        postgis.close();
    }

    /** The user starts with no right but to read the tables. Doctor runs twice: for its script, and to check. */
    private UncheckedSql connect(String script, String schema) throws IOException {
        String url = postgis.createDatabase(database);
        UncheckedSql admin = postgis.sql(database);
        admin.update(script);
        admin.update(
                "CREATE ROLE %1$s LOGIN; GRANT USAGE ON SCHEMA %2$s TO %1$s; GRANT SELECT ON ALL TABLES IN SCHEMA %2$s TO %1$s"
                        .formatted(database, schema));
        List<String> shape = admin.texts(SHAPE.formatted(schema));

        day.init(url, database);
        Files.writeString(
                day.file,
                Files.readString(day.file)
                        .replace("  mapping:", "  cdc: {slot: " + database + "}\n  compare-every: 1s\n  mapping:"));
        admin.update(Outcome.of("doctor", "--sql", "--config", day.file).out());
        Outcome doctor = Outcome.of("doctor", "--config", day.file);

        assertThat(doctor.status()).as(doctor.out()).isZero();
        assertThat(admin.texts(SHAPE.formatted(schema))).isEqualTo(shape);
        return admin;
    }

    @Test
    void pointsOfAnySystemComeByTheSnapshotAndByTheStreamAndAgreeWithSql() throws IOException {
        try (UncheckedSql oms = connect("""
                CREATE EXTENSION postgis;
                CREATE SCHEMA grid;
                CREATE TABLE grid.crew (id int PRIMARY KEY, depot text, seen_at geography(Point));
                CREATE TABLE grid.outage (id int PRIMARY KEY, depot text, site geometry, crew_id int, opened timestamptz DEFAULT now());
                INSERT INTO grid.crew VALUES (7, 'KEENE', ST_Point(-72.3, 42.95, 4326));
                INSERT INTO grid.outage VALUES (1, 'KEENE', ST_Transform(ST_Point(-72.28, 42.93, 4326), 3437))""", "grid");
                Services services = day.run()) {
            oms.update(
                    "INSERT INTO grid.outage VALUES (2, 'KEENE', ST_Transform(ST_Point(-72.25, 42.91, 4326), 26918)), (3, 'KEENE', NULL)");

            FirstDay.publishUntil(
                    services,
                    "KEENE",
                    () -> assertThat(oms.texts("SELECT ticket_id FROM firstlook_stops ORDER BY stop_no"))
                            .containsExactly("1", "2"));

            JsonNode board = new Http(services.address().getPort())
                    .get("/api/v1/awcs/KEENE/board")
                    .json();
            assertThat(board.path("tickets").findValues("lat"))
                    .map(lat -> Math.round(lat.asDouble() * 1e4))
                    .containsExactlyInAnyOrder(429_300L, 429_100L);
            assertThat(board.toString()).contains("it has no position");
            assertNothingDiffers(services);
        }
    }

    @Test
    void sharedCaseRunsTheWholeLoopAsInitDraftedIt() throws IOException {
        String line =
                "SELECT right(ticket_id, 3) FROM firstlook_stops JOIN \"Outage\".\"Incident\" ON \"IncidentId\"::text = ticket_id"
                        + " AND \"TruckNo\"::text = crew_id WHERE \"State\" = 'New' AND crew_id = ? ORDER BY stop_no";
        String wire =
                "SELECT \"TruckNo\" FROM \"Outage\".\"Incident\" WHERE \"Hazard\" = 'WireDown' AND \"TruckNo\" IS NOT NULL";
        // Its partitions end with 2026.
        String script =
                Files.readString(SharedData.at("cases/oms/postgis.sql")).replace("TO ('2027-01-01')", "TO (MAXVALUE)");
        try (UncheckedSql oms = connect(script, "\"Outage\"");
                Services services = day.run()) {
            FirstDay.publishUntil(
                    services, "DSM", () -> assertThat(oms.texts(wire)).hasSize(1));
            FirstDay.publishUntil(
                    services, "AMES", () -> assertThat(oms.texts(line, "201")).hasSize(3));
            String truck = oms.texts(wire).get(0);
            assertThat(oms.texts(line, truck)).startsWith("001");

            oms.update("UPDATE \"Outage\".\"Truck\" SET \"Duty\" = 'Driving' WHERE \"TruckNo\" = " + truck);
            oms.update(Files.readString(SharedData.at("cases/oms/merge.sql")));

            eventually(() -> assertThat(new Http(services.address().getPort())
                            .get("/api/v1/awcs/DSM/board")
                            .body())
                    .contains(truck + " stays on it"));
            FirstDay.publishUntil(
                    services, "DSM", () -> assertThat(oms.texts(line, truck)).startsWith("050"));
            assertNothingDiffers(services);

            String[] faults =
                    Files.readString(SharedData.at("cases/oms/faults.sql")).split("(?m)^-- [A-E]\\. .*", -1);
            var http = new Http(services.address().getPort());
            oms.update(faults[2]);
            eventually(() -> assertThat(http.get("/api/v1/awcs/AMES/plan").body())
                    .contains("0016")
                    .doesNotContain("000000000015"));
            List<String> before = oms.texts(line, "201");
            for (String step :
                    faults[3].strip().replace("016'", before.get(0) + "'").split("\n", -1)) {
                oms.update(step);
            }
            eventually(
                    () -> assertThat(http.get("/api/v1/awcs/AMES/board").body()).contains("was reopened"));
            FirstDay.publishUntil(
                    services, "AMES", () -> assertThat(oms.texts(line, "201")).startsWith(before.get(1)));
            oms.update(faults[4]);
            eventually(
                    () -> assertThat(http.get("/api/v1/awcs/DSM/board").json().findValuesAsText("customers"))
                            .contains("997"));
            eventually(() -> assertThat(services.troubles()).isEmpty());
        }
    }

    private static void assertNothingDiffers(Services services) {
        Counter done = services.meters().counter("firstlook.connector.comparisons", "outcome", "done");
        double before = done.count();
        eventually(() -> assertThat(done.count()).isGreaterThan(before + 1));
        assertThat(services.meters().get("firstlook.connector.repairs").counters())
                .extracting(Counter::count)
                .containsOnly(0.0);
    }
}
