package io.firstlook.approval;

import static io.firstlook.approval.StormRoom.KEENE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.firstlook.dispatch.board.Card.TallyCard;
import io.firstlook.dispatch.territory.Lending;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadRequestIT {
    @AutoClose
    private static final StormRoom ROOM = new StormRoom();

    private static final Client CLIENT = ROOM.open();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            controls | ``                                                 | must be a JSON object
            controls | null                                               | must be a JSON object
            controls | {'set':                                            | not valid JSON at line 1
            controls | {} {}                                              | nothing after it
            controls | {'lift':[],'lift':[]}                              | not valid JSON
            controls | {'lift':'manual'}                                  | lift must be a list
            controls | {'set':[null]}                                     | set[0] must be of type object, not null
            controls | {'set':[{'kind':'pause'}]}                         | set[0] needs a kind
            controls | {'set':[{'kind':'withhold'}]}                      | set[0].ticket is missing
            controls | {'set':[{'kind':'lock','crew':'A','ticket':'T1'}]} | set[0].place must be a whole number
            controls | {'set':[{'kind':'focus','types':['Urgent']}]}      | "Critical","Single"
            controls | {'set':[{'kind':'settings','settings':{'k':0}}]}   | stops per crew is 0
            controls | {'set':[{'kind':'settings','settings':{'k':1.5}}]} | k must be a whole number
            controls | {'set':[{'kind':'settings','settings':{'cadence_seconds':9000000000000000000}}]} | 365 days
            controls | {'set':[{'kind':'closure'}]}                       | closure
            closures | {'type':'FeatureCollection','features':[]}         | has no features
            closures | {'type':'FeatureCollection','features':[{}]}       | Feature 1: a closure is a GeoJSON Feature
            closures | {'type':'Feature','geometry':{'type':'Point'}}     | one LineString, or one Polygon
            closures | {'type':'Feature','geometry':{'type':'LineString','coordinates':[[1,2],[1,2]]}}    | 2 different points
            closures | {'type':'Feature','geometry':{'type':'LineString','coordinates':[[1,2],['x',2]]}}  | point 2 is not [lon, lat]
            closures | {'type':'Feature','geometry':{'type':'LineString','coordinates':[[40,-120],[1,2]]}} | swapped
            closures | {'type':'Feature','geometry':{'type':'LineString','coordinates':[[1,2],[2,2]]},'properties':{'until':'noon'}} | with its zone
            controls | {'set':[{'kind':'standing_approval','level':'routine'}]} | set[0].until is missing
            controls | {'restore':[{'crew':'A','from':[null],'to':[]}]}   | restore[0]
            crews/A/reports | {'id':'a b','kind':'seen'}                  | id must match
            crews/A/reports | {'id':'a'}                                  | kind is missing
            positions | {'positions':[{'crew':'A','lon':1}]}              | positions[0].lat is missing
            offers/send | {'crew':'A','lines':[]}                         | ticket is missing
            route-lines | {'legs':[{'from':{'id':'A','lat':9,'lon':0}}]}  | legs[0].to is missing
            route-lines | {'legs':[{'from':{'id':'A','lat':99,'lon':0},'to':{'id':'B','lat':0,'lon':0}}]} | A: lat 99
            """)
    void badBodyIsExplainedAndReachesNoAllocator(String route, String body, String explanation) {
        Client.Response answer = CLIENT.post(KEENE + "/" + route, body);

        assertThat(answer.status()).isEqualTo(400);
        assertThat(answer.detail()).contains(explanation);
        assertThat(ROOM.commands).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            awcs/KEENE/audit?limit=0          | limit is 0; use 1 to 500
            awcs/KEENE/audit?limit=many       | limit is many; use 1 to 500
            awcs/KEENE/audit?before=-1        | before is -1; it must match
            awcs/KEENE/audit.csv?kind=gossip  | kind is gossip; it must be one of ["run", "control"
            awcs/KEENE/candidates             | Name the ticket
            territory?hours=18446744073709551617 | hours is 18446744073709551617; use 1 to 168
            """)
    void badQueryIsExplained(String route, String explanation) {
        Client.Response answer = CLIENT.get("/api/v1/" + route);

        assertThat(answer.status()).isEqualTo(400);
        assertThat(answer.detail()).startsWith(explanation);
    }

    @Test
    void numberInQuotesAndNullForAnOptionalFieldAreRead() {
        String fixes = "{'positions':[{'crew':'A','lat':'42.9','lon':-72.28,'at':null}]}";

        assertThat(CLIENT.post(KEENE + "/positions", fixes).json().get("used").asInt())
                .isEqualTo(1);
    }

    @Test
    void documentStatesTheFiguresThatTheDispatcherUses() {
        JsonNode territory = Contract.API.document().at("/paths/~1api~1v1~1territory/get/parameters");

        assertThat(territory.at("/0/schema/maximum").asLong()).isEqualTo(TallyCard.KEPT.toHours());
        assertThat(territory.at("/1/schema/default").asDouble()).isEqualTo(Lending.HIGHWAY_KMH);
    }

    @Test
    void publishWhoseAnswerWouldNotFitAKafkaRecordIsRefused() {
        String publish = KEENE + "/proposals/P1/publish";

        assertThat(CLIENT.post(publish, "{'crews':[" + "'A',".repeat(500) + "'A']}")
                        .detail())
                .contains("more than 500");
        assertThat(CLIENT.post(publish, "{'crews':['" + "A".repeat(300) + "']}").detail())
                .contains("longer than 256");
    }

    @Test
    void bodyThatDeclaresNoLengthIsLimitedToo() {
        byte[] large = (" ".repeat(256 * 1024) + "{}").getBytes(UTF_8);

        var chunked = HttpRequest.BodyPublishers.ofInputStream(() -> new java.io.ByteArrayInputStream(large));

        assertThat(CLIENT.send("POST", KEENE + "/controls", chunked).status()).isEqualTo(413);
    }

    @Test
    void legacyCodePageIsNamedAsTheCause() {
        var latin = HttpRequest.BodyPublishers.ofString("{\"id\":\"Rivière Road\"}", StandardCharsets.ISO_8859_1);

        assertThat(CLIENT.send("POST", KEENE + "/closures", latin).detail()).startsWith("The body is not UTF-8");
    }

    @Test
    void formPostIsNoJson() {
        assertThat(CLIENT.with("Content-Type", "text/plain")
                        .post(KEENE + "/proposals/P1/publish", "{}")
                        .status())
                .isEqualTo(415);
    }

    @Test
    void unknownRouteAndWrongMethodAreProblemsToo() {
        assertThat(CLIENT.get("/api/v2").json().get("status").asInt()).isEqualTo(404);
        assertThat(CLIENT.post(KEENE + "/plan", "{}").json().get("status").asInt())
                .isEqualTo(405);
    }
}
