package io.firstlook.travel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.Appender;
import ch.qos.logback.core.read.ListAppender;
import io.firstlook.dispatch.Dispatcher;
import io.firstlook.dispatch.board.Card;
import io.firstlook.dispatch.control.AwcSettings;
import io.firstlook.dispatch.event.CrewEvent;
import io.firstlook.dispatch.event.Now;
import io.firstlook.dispatch.event.TicketEvent;
import io.firstlook.dispatch.event.Version;
import io.firstlook.dispatch.store.Outputs;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.plan.Stop;
import io.firstlook.travel.LocalServer.Reply;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.slf4j.LoggerFactory;

/** Dispatch itself runs on each failing service, as it would in the allocator. */
class FailingServicesTest {
    @TempDir
    Path folder;

    private final District district = new District(2, 5);
    private final Logger log = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
    private final Level usualLevel = log.getLevel();
    private final List<Appender<ILoggingEvent>> usualAppenders = new ArrayList<>();
    private final ListAppender<ILoggingEvent> logged = new ListAppender<>();
    private final Screen screen = new Screen();

    static Stream<Arguments> documentedFailures() {
        Stream<Arguments> ofAnyServer = Stream.of("routes", "legacy", "osrm")
                .flatMap(service -> Stream.of(
                        arguments(service, LocalServer.STALL, "did not answer within"),
                        arguments(service, LocalServer.STALL_MIDWAY, "did not answer within"),
                        arguments(service, LocalServer.HANG_UP, "broke off"),
                        arguments(service, new Reply(503, "<html>Service Unavailable</html>"), "503"),
                        arguments(
                                service,
                                new Reply(200, "<html>Sign in to the guest network</html>"),
                                "sent a reply that is not")));
        Stream<Arguments> ofOsrm = Stream.of(
                        "InvalidUrl InvalidService InvalidVersion InvalidOptions InvalidQuery InvalidValue NotImplemented DisabledDataset"
                                .split(" "))
                .map(code -> arguments("osrm", LocalOsrm.error(code), code));
        Stream<Arguments> ofGoogle = Stream.of(
                arguments(
                        "routes",
                        LocalRoutes.error(400, "INVALID_ARGUMENT", "Bad key " + Configured.KEY),
                        "Bad key [key]"),
                arguments("routes", LocalRoutes.error(403, "PERMISSION_DENIED", "Billing is off"), "Billing is off"),
                arguments("routes", LocalRoutes.error(429, "RESOURCE_EXHAUSTED", "Slow down"), "quota is used up"),
                arguments("routes", LocalRoutes.error(500, "INTERNAL", "Sorry"), "has failed"),
                arguments("routes", new Reply(200, "[{\"originIndex\":99}]"), "do not fit the request"),
                arguments("legacy", new Reply(200, "{\"status\":\"OK\",\"rows\":[]}"), "of the wrong size"),
                arguments("legacy", new Reply(403, "<html>Forbidden</html>"), "refuses the request (HTTP 403)"),
                arguments("legacy", LocalDistanceMatrix.error("INVALID_REQUEST"), "refuses"),
                arguments("legacy", LocalDistanceMatrix.error("REQUEST_DENIED"), "For key [key]"),
                arguments("legacy", LocalDistanceMatrix.error("OVER_DAILY_LIMIT"), "quota is used up"),
                arguments("legacy", LocalDistanceMatrix.error("OVER_QUERY_LIMIT"), "quota is used up"),
                arguments("legacy", LocalDistanceMatrix.error("UNKNOWN_ERROR"), "has failed"));
        return Stream.of(ofAnyServer, ofOsrm, ofGoogle).flatMap(each -> each);
    }

    /** To the libraries' too: the legacy API has the key in every address. */
    @BeforeEach
    void listenToTheLog() {
        logged.start();
        log.iteratorForAppenders().forEachRemaining(usualAppenders::add);
        usualAppenders.forEach(log::detachAppender);
        log.addAppender(logged);
        log.setLevel(Level.TRACE);
    }

    @AfterEach
    void stopListening() {
        log.detachAppender(logged);
        usualAppenders.forEach(log::addAppender);
        log.setLevel(usualLevel);
    }

    @ParameterizedTest(name = "{0}: {2}")
    @MethodSource("documentedFailures")
    void proposalsKeepComingOnEstimatesAndRecover(String name, Reply failure, String trouble) {
        Duration timeout = trouble.startsWith("did not answer") ? Duration.ofMillis(400) : District.PATIENT;
        try (var server = District.serverOf(name);
                var service = server.open(server.settings(folder, timeout), new SimpleMeterRegistry())) {
            server.failure = failure;
            Dispatcher dispatcher = dispatcherOn(service);
            tickUntil(dispatcher, server, () -> screen.trouble != null);

            assertThat(screen.trouble).contains(trouble);
            assertThat(screen.sources).hasSize(5).containsOnly(TravelSource.ESTIMATE);

            server.failure = null;
            tickUntil(dispatcher, server, () -> {
                if (screen.trouble != null) {
                    server.time.sleep(Duration.ofSeconds(5));
                }
                return screen.trouble == null && !screen.sources.contains(TravelSource.ESTIMATE);
            });

            assertThat(List.copyOf(logged.list))
                    .isNotEmpty()
                    .noneMatch(line ->
                            line.getFormattedMessage().contains(Configured.KEY) || line.getThrowableProxy() != null);
        }
    }

    @Test
    void emergencyIsProposedWhileARequestStallsForThirtySeconds() {
        try (var server = new LocalRoutes();
                var service = server.open(server.settings(folder, Duration.ofMinutes(1)), new SimpleMeterRegistry())) {
            server.failure = LocalServer.STALL;
            Dispatcher dispatcher = dispatcherOn(service);
            tickUntil(dispatcher, server, () -> server.requests.get() > 0);

            var wireDown = new Ticket("wire down", new Position(38.1, -85.7), 1, TicketType.FPS1, null, null);
            dispatcher.on(new TicketEvent.TicketOpen(new Version(0, 2), wireDown), Now.at(server.time.now()));
            dispatcher.tick(Now.at(server.time.now()));

            assertThat(screen.sources).hasSize(6).containsOnly(TravelSource.ESTIMATE);
            // The request has neither been answered nor timed out, so the run cannot have waited for it.
            assertThat(service.trouble()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"legacy, MAX_ELEMENTS_EXCEEDED", "legacy, MAX_DIMENSIONS_EXCEEDED", "osrm, TooBig", "osrm, NoTable"})
    void requestThatNoSplittingCuresGivesMarkedEstimates(String name, String code) {
        try (var server = District.serverOf(name);
                var service = server.open(server.settings(folder, District.PATIENT), new SimpleMeterRegistry())) {
            server.failure = name.equals("osrm") ? LocalOsrm.error(code) : LocalDistanceMatrix.error(code);

            Plan plan = service.blocking("A").plan(district.planning()).plan();

            assertThat(Storms.stops(plan))
                    .hasSize(5)
                    .allMatch(stop -> stop.why().contains("estimated: "));
        }
    }

    @Test
    void failingServiceIsRetriedAndThenLeftAloneForAGrowingPause() {
        try (var server = new LocalOsrm();
                var service = server.open(server.settings(folder, District.PATIENT), new SimpleMeterRegistry())) {
            server.failure = new Reply(500, "down");
            List<Integer> requests = new ArrayList<>();
            for (int seconds : new int[] {0, 1, 2, 3, 2}) {
                server.time.sleep(Duration.ofSeconds(seconds));
                service.exact()
                        .leg(
                                district.crews.get(0).anchor(),
                                district.tickets.get(0).place());
                requests.add(server.requests.get());
            }

            assertThat(requests).containsExactly(3, 3, 6, 6, 9);
        }
    }

    private Dispatcher dispatcherOn(TravelService service) {
        var dispatcher = new Dispatcher("A", AwcSettings.DEFAULTS, service.live("A"), List.of(), screen);
        Now now = Now.at(new ManualTime().now());
        var version = new Version(0, 1);
        district.crews.forEach(crew ->
                dispatcher.on(new CrewEvent.CrewSeen(version, crew, List.of(), 0, 0, List.of(), List.of(), null), now));
        district.tickets.forEach(ticket -> dispatcher.on(new TicketEvent.TicketOpen(version, ticket), now));
        return dispatcher;
    }

    private static void tickUntil(Dispatcher dispatcher, LocalServer server, BooleanSupplier done) {
        await().atMost(Duration.ofSeconds(25))
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(10))
                .until(() -> {
                    dispatcher.tick(Now.at(server.time.now()));
                    return done.getAsBoolean();
                });
    }

    /** What the operator sees. */
    private static final class Screen implements Outputs {
        List<TravelSource> sources = List.of();
        String trouble;

        @Override
        public void post(Card card) {
            if (card instanceof Card.StatusCard status) {
                trouble = status.travel().trouble();
            } else if (card instanceof Card.ProposalCard shown) {
                sources = shown.proposal().pipelines().stream()
                        .flatMap(pipeline -> pipeline.stops().stream())
                        .map(Stop::source)
                        .toList();
            }
        }
    }
}
