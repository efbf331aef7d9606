package io.firstlook.system.oms;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.commands.config.ConfigFile;
import io.firstlook.commands.config.Configuration;
import io.firstlook.demo.servers.EmbeddedDatabase;
import io.firstlook.demo.tables.UncheckedSql;
import io.firstlook.oms.checkup.Checkup;
import io.firstlook.oms.checkup.Finding;
import io.firstlook.oms.checkup.SetupScript;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.client.KafkaSettings;
import io.firstlook.system.Outcome;
import io.firstlook.system.SharedServers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class InitIT {
    private final String name = SharedServers.uniqueName();
    private final String url = SharedServers.createDatabase(name);
    private final UncheckedSql admin = new UncheckedSql(url, EmbeddedDatabase.USER, "");
    private final Path file = SharedServers.folder(name).resolve("firstlook.yaml");

    @AfterEach
    void disconnect() {
        admin.close();
    }

    private Outcome init(String... more) {
        return Outcome.of(Stream.concat(
                        Stream.of("init", "--url", url, "--user", EmbeddedDatabase.USER, "--out", file),
                        Stream.of(more))
                .toArray());
    }

    @Test
    void draftOfAnOmsWithTellingNamesIsAWorkingMapping() throws IOException {
        admin.update("""
                CREATE TYPE risk AS ENUM ('WireDown', 'NoFire', 'Gas: it''s "bad"', 'None');
                CREATE TABLE "OutageNote" (id int PRIMARY KEY, body text);
                CREATE TABLE "Outage" ("OutageId" int PRIMARY KEY, "Region" text, "Latitude" float8, "Longitude" float8, "Hazard" risk,
                    "Status" text, "CustomersOut" int, "Cause" text);
                CREATE TABLE crew (crew_id text PRIMARY KEY, region text, status text, is_assessor boolean);
                CREATE TABLE job (job_id serial PRIMARY KEY, crew_id text, outage_id int, seq int);
                INSERT INTO "Outage" VALUES (1, 'Keene West', 42.93, -72.28, 'WireDown', 'NEW', 4, 'tree'),
                    (2, 'Keene West', 42.93, -72.28, 'None', 'RESTORED', 9, 'ice');
                INSERT INTO crew VALUES ('A', 'Keene West', 'On site', true), ('B', 'Keene West', 'Off', false)""");

        Outcome init = init();

        assertThat(init.out()).as(init.err()).contains("guesses to check and 2 lines to complete");
        assertThat(Files.readString(file))
                .contains("WireDown: FPS1  # guess", "# NoFire: ?", "# Not mapped: \"Cause\" (text): ice, tree");
        Configuration config =
                ConfigFile.read(file, Map.of("OMS_PASSWORD", ""), EnumSet.allOf(ConfigFile.Section.class));
        admin.update(SetupScript.of(config.oms()));
        List<Finding> findings = Checkup.of(
                        config.oms(),
                        new Topics(KafkaSettings.at(SharedServers.kafka().bootstrapServers())),
                        config.territories())
                .findings();
        assertThat(findings)
                .noneMatch(Finding::isFault)
                .extracting(Finding::text)
                .anyMatch(text -> text.contains("1 in Keene West: FPS1, 4 customers, at 42.93000, -72.28000"))
                .anyMatch(text ->
                        text.equals("assessment crews: 1\n  A in Keene West: on site, at 42.93000, -72.28000, line []"))
                .anyMatch(text -> text.endsWith("can also be NoFire, Gas: it's \"bad\""));
        assertThat(config.oms().mapping().assignments().position()).isEqualTo("seq");
    }

    @Test
    void codesThatSayNothingAreListedAndNotGuessed() throws IOException {
        admin.update(Files.readString(Examples.file("sql-oms/oms.sql")));

        assertThat(init().status()).isZero();

        assertThat(Files.readString(file))
                .contains(
                        "table: tcms.trouble_call",
                        "x: easting",
                        "# crs: ?",
                        "# LWD: ?",
                        "# '80': ?",
                        "crew: unit_ref",
                        "position: route_seq",
                        "craft (varchar): LINE, SURV");
    }

    @Test
    void boundariesAreAskedForWhereNothingElseCouldPlaceATicket() throws IOException {
        admin.update("""
                CREATE TABLE outage (id int PRIMARY KEY, lat float8, lon float8);
                CREATE TABLE crew (id int PRIMARY KEY, region text, lat float8, lon float8);
                INSERT INTO crew VALUES (1, 'Keene', 42.93, -72.28)""");
        init();
        assertThat(file).content().contains("\n  Keene: {yard:").doesNotContain("boundary");

        Files.delete(file);
        admin.update("INSERT INTO crew VALUES (2, 'Nashua', NULL, NULL)");
        init();
        assertThat(file)
                .content()
                .contains(
                        "# Keene: {yard: {lat: 42.9300, lon: -72.2800}, boundary: ?}",
                        "# Nashua: {yard: {lat: ?, lon: ?}, boundary: ?}");
    }

    @Test
    void tableThatCannotBeGuessedCanBeNamedAndNoFileIsOverwritten() throws IOException {
        admin.update("CREATE TABLE t1 (id int PRIMARY KEY); CREATE TABLE crew (id int PRIMARY KEY)");

        Outcome lost = init();
        assertThat(lost.status()).isEqualTo(2);
        assertThat(lost.err()).contains("Name one with --tickets. The tables are: public.crew, public.t1");
        assertThat(file).doesNotExist();

        assertThat(init("--tickets", "t1").status()).isZero();
        assertThat(Files.readString(file)).contains("table: public.t1", "# point: ?", "# crew: ?");
        Files.writeString(file, "mine");
        assertThat(init("--tickets", "t1").err()).contains("exists, and was left as it is");
        assertThat(file).hasContent("mine");
    }
}
