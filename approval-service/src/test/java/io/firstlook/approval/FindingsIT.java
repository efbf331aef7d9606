package io.firstlook.approval;

import static io.firstlook.approval.StormRoom.KEENE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.firstlook.approval.api.damage.Jpegs;
import io.firstlook.dispatch.event.Ending;
import io.firstlook.dispatch.event.TicketEvent;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import java.net.http.HttpRequest;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class FindingsIT {
    private static final String FINDINGS = KEENE + "/findings";
    private static final String TWO_POLES =
            "{'id':'F1','crew':'A','ticket':'T1','items':{'pole':2,'tree':1},'needs':['digger'],'access':'back_lot'}";

    @AutoClose
    private final StormRoom room = new StormRoom();

    private final Client operator = room.open(Staff.settings(Staff.tokens())).bearing(Staff.OPERATOR);

    @Test
    void findingCountsOnceIsReplacedByItsCorrectionAndReachesNoAllocator() {
        Client crew = linkOf("A");
        crew.post(FINDINGS, TWO_POLES);
        crew.post(FINDINGS, TWO_POLES);

        assertThat(damage().get("found").toString().replace('"', '\''))
                .isEqualTo(
                        "{'findings':1,'items':{'pole':2,'tree':1},'crew_hours':17.5,'crew_hours_by_kind':{'line':16.0,'tree':1.5},'needs':{'digger':1}}");
        assertThat(damage().get("example_hours").asBoolean()).isTrue();

        operator.post(FINDINGS, "{'id':'F1','crew':'A','ticket':'T1','items':{'pole':1,'tree':0},'note':'By radio'}");

        assertThat(damage().at("/found/items").toString()).isEqualTo("{\"pole\":1}");
        JsonNode audit = operator.get(KEENE + "/audit?search=finding").json();
        assertThat(audit.findValuesAsText("by")).containsExactly("token operator", "crew A of KEENE");
        assertThat(audit.findValuesAsText("text"))
                .containsExactly(
                        "A's finding F1 at T1 corrected: 1 pole. By radio",
                        "A's finding F1 at T1 recorded: 2 pole, 1 tree, needs digger, back lot");
        assertThat(crew.get(KEENE + "/crews/A/findings").body())
                .contains("By radio")
                .doesNotContain("operator");
        assertThat(room.commands).isEmpty();
    }

    @Test
    void whatWaitedOnAPhoneDoesNotUndoALaterCorrection() {
        Client crew = linkOf("A");
        crew.post(FINDINGS, TWO_POLES);
        operator.post(FINDINGS, "{'id':'F1','crew':'A','ticket':'T1','items':{'pole':1}}");

        JsonNode standing = crew.post(FINDINGS, TWO_POLES.replace("'id'", "'age_seconds':600,'id'"))
                .json();

        assertThat(standing.at("/items/pole").asInt()).isOne();
        assertThat(operator.get(KEENE + "/audit?search=which+stands").body()).contains("2 pole");
    }

    @Test
    void linkSendsAndReplacesOnlyItsOwnCrewsFindings() {
        operator.post(FINDINGS, TWO_POLES);
        Client other = linkOf("B");

        assertThat(List.of(
                        other.post(FINDINGS, TWO_POLES.replace("F1", "F2")),
                        other.post(FINDINGS, "{'id':'F1','crew':'B','items':{}}"),
                        other.post("/api/v1/awcs/NASHUA/findings", "{'id':'F3','crew':'B','items':{}}"),
                        other.get(KEENE + "/crews/A/findings"),
                        put(other, "p1", Samples.jpeg(8, 8))))
                .extracting(Client.Response::status)
                .containsOnly(403);
        assertThat(room.findingLog.records).hasSize(1);
    }

    @Test
    void findingThatMakesNoSenseIsRefusedWithTheCause() {
        Map<String, String> causes = Map.ofEntries(
                Map.entry("'items':{'poles':1}", "There is no item poles; the items are pole, crossarm"),
                Map.entry("'items':{'pole':5000}", "items.pole must be 200 or less"),
                Map.entry("'items':{'pole':-1}", "items.pole must be 0 or more"),
                Map.entry("'items':{'pole':1.5}", "items.pole must be a whole number"),
                Map.entry("'items':['pole']", "items must be an object"),
                Map.entry("'note':'x'", "items is missing"),
                Map.entry("'items':{},'ticket':'T99'", "KEENE has had no ticket T99"),
                Map.entry("'items':{},'lat':42.9", "both lat and lon"),
                Map.entry("'items':{},'lat':-72.28,'lon':42.9", "swapped"),
                Map.entry("'items':{},'lat':142.9,'lon':-72.28", "lat must be 90 or less"),
                Map.entry("'items':{},'needs':['crane']", "traffic_control"),
                Map.entry("'items':{},'needs':[null]", "needs"),
                Map.entry("'items':{},'photos':['a','b','c','d','e']", "photos has more than 4 items"));

        causes.forEach((fields, cause) -> {
            Client.Response answer = operator.post(FINDINGS, "{'id':'F1','crew':'A'," + fields + "}");
            assertThat(answer.status()).as(fields).isEqualTo(400);
            assertThat(answer.detail()).contains(cause);
        });
        assertThat(operator.post(FINDINGS, "{'id':'F1','crew':'Z','items':{}}").detail())
                .isEqualTo("KEENE has no crew Z");
        assertThat(room.findingLog.records).isEmpty();
    }

    @Test
    void findingThatKafkaDidNotTakeIsNotCountedUntilItIsSentAgain() {
        room.findingLog.down = true;
        assertThat(operator.post(FINDINGS, TWO_POLES).status()).isEqualTo(503);
        assertThat(damage().at("/found/findings").asInt()).isZero();

        room.findingLog.down = false;
        operator.post(FINDINGS, TWO_POLES);
        assertThat(damage().at("/found/findings").asInt()).isOne();
    }

    @Test
    void findingFollowsItsTicketThroughMergesAndOutlivesIt() {
        operator.post(FINDINGS, TWO_POLES);
        room.tell("KEENE", ended("T1", Ending.CLOSED, "T3"), ended("T3", Ending.CLOSED, "T2"));

        JsonNode finding = operator.get(FINDINGS + "?ticket=T2").json().at("/findings/0");
        assertThat(List.of(
                        finding.get("ticket").asText(),
                        finding.get("merged_from").asText()))
                .containsExactly("T2", "T1");
        assertThat(damage().at("/expected/sites").asInt()).isZero();

        room.tell("KEENE", ended("T2", Ending.ASSESSED, null));
        assertThat(damage().at("/found/items/pole").asInt()).isEqualTo(2);
        assertThat(damage().get("visits_without_finding").asInt()).isZero();
    }

    @Test
    void findingThatComesAfterItsTicketHasEndedStillHasItsPlace() {
        open("T7", 42.95, 40, "W2");
        room.tell("KEENE", ended("T7", Ending.ASSESSED, null));
        assertThat(damage().get("visits_without_finding").asInt()).isOne();

        operator.post(FINDINGS, TWO_POLES.replace("T1", "T7"));

        assertThat(damage().at("/feeders/1/name").asText()).isEqualTo("W2");
        assertThat(damage().at("/feeders/1/found/items/pole").asInt()).isEqualTo(2);
        assertThat(operator.get("/api/v1/damage").json().at("/places/0/lat").asDouble())
                .isEqualTo(42.95);
    }

    @Test
    void oneFindingAnswersForATicketAndItsDuplicatesButNotForALaterOutageThere() {
        room.tell("KEENE", room.ticket("T5", 42.91, TicketType.SINGLE));
        operator.post(FINDINGS, TWO_POLES);
        assertThat(damage().at("/expected/sites").asInt()).isEqualTo(2);

        room.tell("KEENE", ended("T1", Ending.ASSESSED, null), ended("T5", Ending.ASSESSED, null));
        room.pass(Duration.ofMinutes(50));
        room.tell("KEENE", room.ticket("T6", 42.91, TicketType.SINGLE));
        assertThat(damage().at("/expected/sites").asInt()).isEqualTo(3);
    }

    @Test
    void withTooFewFindingsThereIsNoFigureAndWithEnoughThereIsARange() {
        IntStream.range(0, 40).forEach(n -> open("S" + n, 43.2 + n * 0.01, 10, "W1"));
        IntStream.range(0, 19).forEach(this::findAPoleAtEveryOther);

        JsonNode early = operator.get(KEENE + "/damage?repair_crews=5").json();
        assertThat(early.at("/expected/why").asText()).startsWith("Too few findings");
        assertThat(early.get("expected").has("crew_hours")).isFalse();
        assertThat(early.get("days").toString()).isEqualTo("{\"low\":0.9}");

        findAPoleAtEveryOther(19);

        JsonNode later = operator.get(KEENE + "/damage?repair_crews=5").json();
        assertThat(later.at("/expected/sites").asInt()).isEqualTo(23);
        assertThat(later.at("/expected/items/pole/low").asInt()).isBetween(5, 10);
        assertThat(later.at("/expected/items/pole/high").asInt()).isBetween(13, 20);
        assertThat(later.at("/days/high").asDouble() * 5 * 16)
                .isCloseTo(80 + later.at("/expected/crew_hours/high").asInt(), within(0.5));

        JsonNode territory = operator.bearing(Staff.ADMIN)
                .get("/api/v1/damage?repair_crews=5")
                .json();
        assertThat(territory.at("/expected/left_out").asInt()).isEqualTo(3);
        assertThat(territory.at("/expected/crew_hours")).isEqualTo(later.at("/expected/crew_hours"));
        assertThat(territory.get("days").has("high")).isFalse();
        assertThat(operator.bearing(Staff.NASHUA_OPERATOR).get("/api/v1/damage").body())
                .doesNotContain("KEENE");
    }

    @Test
    void photoArrivesOnceAndIsShownOnlyWhileItsFindingNamesIt() {
        Client crew = linkOf("A");
        put(crew, "p1", Samples.jpeg(8, 8));
        put(crew, "p1", Samples.jpeg(8, 8));
        crew.post(FINDINGS, "{'id':'F1','crew':'A','items':{},'photos':['p1']}");
        operator.post(FINDINGS, "{'id':'F1','crew':'A','items':{'pole':1}}");

        assertThat(room.findingLog.photos).containsExactly(Samples.jpeg(8, 8));

        Client.Response shown = operator.get(FINDINGS + "/F1/photos/p1");
        assertThat(List.of(shown.header("Content-Type"), shown.header("X-Content-Type-Options")))
                .containsExactly("image/jpeg", "nosniff");

        crew.post(FINDINGS, "{'id':'F1','crew':'A','items':{},'photos':[]}");
        assertThat(operator.get(FINDINGS + "/F1/photos/p1").status()).isEqualTo(404);
    }

    @Test
    void photoFromAnotherAppIsKeptWithoutItsMetadata() {
        byte[] plain = Samples.jpeg(8, 8);

        put(operator, "p1", Jpegs.with(plain, Jpegs.exif(ByteOrder.LITTLE_ENDIAN, 1)));

        assertThat(room.findingLog.photos).containsExactly(plain);
    }

    @Test
    void photoPastALimitOrOfAnotherKindIsRefused() {
        Client crew = linkOf("A");
        byte[] photo = Samples.jpeg(8, 8);

        assertThat(put(crew, "p", "<svg xmlns='http://www.w3.org/2000/svg'/>".getBytes(ISO_8859_1))
                        .detail())
                .contains("not a JPEG");

        assertThat(put(crew, "p", new byte[0]).detail()).contains("not a JPEG");

        assertThat(put(crew, "p", Arrays.copyOf(photo, 513 * 1024)).detail())
                .contains("512 KiB; make the photo smaller");
        assertThat(put(crew, "a%09b", photo).status()).isEqualTo(400);
        assertThat(IntStream.range(0, 62).map(n -> put(crew, "p" + n, photo).status()))
                .endsWith(429);
        assertThat(room.findingLog.photos).hasSize(60);
        assertThat(crew.post(FINDINGS, TWO_POLES).status()).isEqualTo(200);
    }

    private void findAPoleAtEveryOther(int n) {
        operator.post(FINDINGS, "{'id':'F%d','crew':'A','ticket':'S%d','items':{'pole':%d}}".formatted(n, n, n % 2));
    }

    private void open(String id, double lat, int customers, String feeder) {
        Ticket ticket = Ticket.builder(id, new Position(lat, -72.28))
                .customers(customers)
                .details(Map.of("feeder", feeder))
                .build();
        room.tell("KEENE", new TicketEvent.TicketOpen(room.version(), ticket));
    }

    private TicketEvent ended(String id, Ending ending, String parent) {
        return new TicketEvent.TicketEnded(room.version(), id, ending, parent);
    }

    private JsonNode damage() {
        return operator.get(KEENE + "/damage").json();
    }

    private Client linkOf(String crew) {
        String url = operator.post(KEENE + "/crews/" + crew + "/link", "")
                .json()
                .get("url")
                .asText();
        return operator.bearing(url.replaceFirst(".*key=", ""));
    }

    private static Client.Response put(Client client, String id, byte[] photo) {
        return client.with("Content-Type", "image/jpeg")
                .send("PUT", KEENE + "/crews/A/photos/" + id, HttpRequest.BodyPublishers.ofByteArray(photo));
    }
}
