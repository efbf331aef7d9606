package io.firstlook.system.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.firstlook.commands.run.ProcessSetup;
import io.firstlook.commands.run.ServiceRole;
import io.firstlook.commands.run.Services;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import io.firstlook.system.Http;
import io.firstlook.system.LiveStack;
import java.net.URI;
import java.net.http.HttpRequest;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Each service apart from the others, as three processes would run them. */
class ServicesIT {
    private static final Position YARD = new Position(42.93, -72.28);

    private static LiveStack stack;
    private static Http connector;
    private static Http allocator;

    @BeforeAll
    static void start() {
        stack = LiveStack.builder().only(ServiceRole.APPROVAL).start();
        connector = new Http(
                stack.startAnother(Set.of(ServiceRole.CONNECTOR)).address().getPort());
        allocator = new Http(
                stack.startAnother(Set.of(ServiceRole.ALLOCATOR)).address().getPort());
    }

    @AfterAll
    static void stop() {
        stack.close();
    }

    @Test
    void ticketInTheOmsComesBackAsACrewsStop() {
        stack.oms().enlist("KEENE", Crew.at("A", YARD));
        stack.oms().report("KEENE", new Ticket("T1", new Position(42.95, -72.3), 40, TicketType.SINGLE, null, null));

        Http.Answer published = stack.publish("KEENE", stack.awaitProposal("KEENE"));

        assertThat(published.status()).as(published.body()).isEqualTo(200);
        assertThat(stack.oms().line("A")).containsExactly("T1");
    }

    @Test
    void processWithoutTheApiHasHealthAndMetricsOfItsOwn() {
        await().atMost(LiveStack.PATIENCE).until(() -> allocator.get("/readyz").status() == 200);

        assertThat(allocator.get("/metrics").body())
                .contains("firstlook_ready 1", "firstlook_allocator_lag", "jvm_memory_used_bytes");
        assertThat(allocator.get("/api/v1/awcs").status()).isEqualTo(404);
    }

    @Test
    void connectorIsAliveButNotReadyWhileTheOmsIsDown() {
        await().atMost(LiveStack.PATIENCE).until(() -> connector.get("/readyz").status() == 200);

        stack.stopDatabase();
        try {
            await().atMost(LiveStack.PATIENCE)
                    .until(() -> connector.get("/readyz").status() == 503);
            assertThat(connector.get("/healthz").status()).isEqualTo(200);
        } finally {
            stack.startDatabase();
        }

        await().atMost(LiveStack.PATIENCE).until(() -> connector.get("/readyz").status() == 200);
    }

    @Test
    void uploadedRosterReachesItsCrewAndNamesAStranger() {
        stack.oms().enlist("NASHUA", Crew.at("N", YARD));
        Instant start = Instant.now().truncatedTo(ChronoUnit.HOURS);
        Instant end = start.plus(8, ChronoUnit.HOURS);
        String shift = "," + start + "," + end + "\n";

        Http.Answer receipt = upload("id,shift_start,shift_end\nN" + shift + "STRANGER" + shift);

        assertThat(receipt.body()).contains("no crew STRANGER");
        await().atMost(LiveStack.PATIENCE)
                .untilAsserted(() -> assertThat(
                                stack.http().get("/api/v1/awcs/NASHUA/board").body())
                        .contains(end.toString()));
        assertThat(upload("no roster at all").status()).isEqualTo(400);
    }

    @Test
    void portInUseIsToldInOneLine() {
        var again = ProcessSetup.of(stack.configuration(), Set.of(ServiceRole.APPROVAL));

        assertThatThrownBy(() -> Services.start(again))
                .hasMessageMatching("cannot listen on .*:" + stack.address().getPort() + ": .*in use.*");
    }

    private static Http.Answer upload(String roster) {
        URI route = stack.http().uri("/api/v1/roster");
        return stack.http()
                .send(HttpRequest.newBuilder(route)
                        .header("Content-Type", "text/csv")
                        .POST(HttpRequest.BodyPublishers.ofString(roster)));
    }
}
