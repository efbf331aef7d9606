package io.firstlook.demo;

import io.firstlook.allocator.AllocatorSettings;
import io.firstlook.approval.ApprovalSettings;
import io.firstlook.approval.access.ApiTokens;
import io.firstlook.approval.board.AwcBoard;
import io.firstlook.commands.config.Configuration;
import io.firstlook.commands.run.CloseableStack;
import io.firstlook.commands.run.ProcessSetup;
import io.firstlook.commands.run.Services;
import io.firstlook.commands.run.StopRequest;
import io.firstlook.demo.pacing.ApiCalls;
import io.firstlook.demo.pacing.Assessors;
import io.firstlook.demo.pacing.Delegation;
import io.firstlook.demo.pacing.ProgressPrinter;
import io.firstlook.demo.pacing.StormPacer;
import io.firstlook.demo.pacing.StormSpeed;
import io.firstlook.demo.pacing.Trackers;
import io.firstlook.demo.servers.EmbeddedDatabase;
import io.firstlook.demo.servers.EmbeddedKafka;
import io.firstlook.demo.servers.Ports;
import io.firstlook.demo.storm.Happening;
import io.firstlook.demo.storm.Playback;
import io.firstlook.demo.storm.Storm;
import io.firstlook.demo.storm.Terrain;
import io.firstlook.demo.tables.OmsTables;
import io.firstlook.demo.tables.StormRecord;
import io.firstlook.demo.tables.UncheckedSql;
import io.firstlook.files.Roster;
import io.firstlook.oms.Intake;
import io.firstlook.oms.OmsSettings;
import io.firstlook.oms.ReferenceOms;
import io.firstlook.oms.link.Database;
import io.firstlook.oms.mapping.Mapping;
import io.firstlook.planner.model.TicketType;
import io.firstlook.schemas.client.KafkaSettings;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One sitting of the demo: its two servers, Firstlook's services on them, and the storm.
 *
 * @param setup of the services, but for what depends on the servers
 */
record Demo(
        DemoFolder folder,
        Storm storm,
        Terrain terrain,
        ProcessSetup setup,
        StormSpeed pace,
        Delegation delegation,
        ProgressPrinter printer,
        StopRequest stop) {
    private static final Logger LOG = LoggerFactory.getLogger(Demo.class);
    private static final Duration STEP = Duration.ofMillis(50);

    /** Returns what the OMS shows if the storm ended the demo, and nothing if it was stopped. */
    Optional<StormRecord> play() throws IOException, SQLException {
        try (var parts = new CloseableStack()) {
            var starting = CompletableFuture.supplyAsync(
                    () -> EmbeddedDatabase.startWithPassword(folder.resolve("oms")),
                    task -> new Thread(task, "start-oms").start());
            parts.add(() -> starting.join().close());
            var kafka = parts.add(EmbeddedKafka.startWithPassword(folder.resolve("kafka")));
            EmbeddedDatabase database = CloseableStack.await(starting);
            return stop.isMade() ? Optional.empty() : playOn(kafka, database, parts);
        } catch (IOException | SQLException | RuntimeException failure) {
            // Ctrl-C also reaches the programs that start PostgreSQL, and may reach them first.
            if (stop.comesWithin(STEP)) {
                return Optional.empty();
            }
            LOG.error("The demo failed", failure);
            throw failure;
        }
    }

    private Optional<StormRecord> playOn(EmbeddedKafka kafka, EmbeddedDatabase database, CloseableStack parts)
            throws IOException, SQLException {
        ReferenceOms.install(database.jdbcUrl(), EmbeddedDatabase.USER, database.password());
        UncheckedSql sql = parts.add(UncheckedSql.on(database));
        // With a limit the connector keeps its slot, so a demo that resumes goes on from its last change.
        sql.update("ALTER SYSTEM SET max_slot_wal_keep_size = '1GB'");
        sql.texts("SELECT pg_reload_conf()");
        var playback = new Playback(storm, setup.zone(), sql, terrain, this::onSite);
        List<Happening> backlog = playback.playUntil(playback.now());
        printer.happened(backlog);
        String token = ApiTokens.create();
        Configuration configuration = configuration(kafka, database, token);
        folder.describe(configuration);
        var services = parts.add(Services.start(setup.withConfig(configuration).withStorm(playback.clock())));
        loadRosters(services, configuration, playback.now());
        introduce(services, kafka, database);

        var calls = new ApiCalls(services.address(), token);
        var assessors = new Assessors(calls, storm, configuration.approval().damage());
        var trackers = new Trackers(calls, playback);
        var pacer = new StormPacer(playback, pace, printer, calls, delegation);
        pacer.awaitAnswerTo(backlog);
        Runnable step = () -> {
            List<AwcBoard> boards = services.boards();
            boards.forEach(board -> terrain.close(board.id(), board.closures()));
            assessors.report(pacer.step(boards));
            if (delegation.gps()) {
                trackers.report();
            }
        };
        if (!repeat(step, pacer::isOver, services)) {
            return Optional.empty();
        }
        StormRecord oms = StormRecord.read(sql);
        printer.conclude(oms);
        if (delegation.autoPublish()) {
            return Optional.of(oms);
        }
        printer.say("The console stays open until Ctrl-C.");
        // The crews work on, for whoever adds tickets by hand.
        while (!stop.comesWithin(STEP)) {
            step.run();
        }
        return Optional.empty();
    }

    private Duration onSite(String awc, TicketType type) {
        return setup.config().settingsOf(awc).plan().onSiteAt(type);
    }

    /** So that plans see beyond the shift that each crew's row shows. */
    private void loadRosters(Services services, Configuration configuration, Instant now) {
        Map<String, Roster.Hours> hours = storm.rosters();
        if (!hours.isEmpty()) {
            try (var intake = new Intake(services.topics(), configuration.oms())) {
                intake.load(new Roster(hours, Map.of(), Set.of()), now);
            }
        }
    }

    /** Returns false if the demo was stopped first. */
    private boolean repeat(Runnable step, BooleanSupplier over, Services services) {
        Instant warm = Instant.now().plus(Services.USUAL_START);
        List<String> told = List.of();
        while (!stop.comesWithin(STEP)) {
            step.run();
            if (over.getAsBoolean()) {
                return true;
            }
            List<String> troubles = Instant.now().isAfter(warm) ? services.troubles() : told;
            if (!troubles.equals(told)) {
                printer.say(troubles.isEmpty() ? "Ready again." : "Not ready: " + String.join("; ", troubles));
                told = troubles;
            }
        }
        return false;
    }

    private Configuration configuration(EmbeddedKafka kafka, EmbeddedDatabase database, String token) {
        int partitions = Math.min(storm.awcs().size(), KafkaSettings.DEFAULTS.partitions());
        var oms = new Database(database.jdbcUrl(), EmbeddedDatabase.USER, database.password());
        Mapping mapping = OmsTables.mappingOf(storm.details(), setup.zone());
        ApprovalSettings approval = setup.config().approval();
        return setup.config()
                .withKafka(KafkaSettings.at(kafka.bootstrapServers())
                        .withClient(kafka.login())
                        .withPartitions(partitions))
                .withOms(OmsSettings.DEFAULTS.withDatabase(oms).withMapping(mapping))
                .withAllocator(AllocatorSettings.DEFAULTS.withInstance("demo"))
                .withApproval(approval.onLoopback(approval.access().withOperator("of the demo", token)));
    }

    private void introduce(Services services, EmbeddedKafka kafka, EmbeddedDatabase database) {
        printer.say("");
        printer.say("  Console  " + services.address());
        printer.say("  OMS      postgresql://" + EmbeddedDatabase.USER + "@" + Ports.LOOPBACK + ":" + database.port());
        printer.say("  Kafka    " + kafka.bootstrapServers());
        printer.say("  Config   " + folder.config());
        var webhook = setup.config().approval().webhook();
        if (webhook != null) {
            printer.say("  Webhook  " + webhook.url().getHost() + " is told of this storm as of a real one");
        }
        printer.say("  Log      " + folder.log());
        printer.say(
                folder.isTemporary()
                        ? "  Ctrl-C stops the demo and deletes its data. With --data DIR it would resume."
                        : "  Ctrl-C stops the demo, and the same --data resumes it.");
        printer.say("");
    }
}
