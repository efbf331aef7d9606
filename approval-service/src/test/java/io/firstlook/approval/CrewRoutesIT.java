package io.firstlook.approval;

import static io.firstlook.approval.StormRoom.KEENE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CrewRoutesIT {
    private static final String REPORTS = KEENE + "/crews/A/reports";

    @AutoClose
    private final StormRoom room = new StormRoom();

    private final Client operator = room.open(Staff.settings(Staff.tokens())).bearing(Staff.OPERATOR);

    @Test
    void closuresShowEvenWhereThePlanIgnoresThemAndNoDirectionsLeadIntoOne() {
        operator.post(KEENE + "/proposals/P1/publish", "{}");
        operator.post(KEENE + "/closures", Samples.FLOOD);
        operator.post(
                KEENE + "/closures",
                "{'type':'Feature','id':'tree','geometry':{'type':'LineString','coordinates':[[-72.281,42.902],[-72.279,42.902]]}}");
        operator.post(
                KEENE + "/closures",
                "{'type':'Feature','id':'pond','geometry':{'type':'Polygon','coordinates':[[[-72.281,42.919],[-72.279,42.919],[-72.28,42.922],[-72.281,42.919]]]}}");

        JsonNode approaches = operator.get(KEENE + "/crews/A").json().get("approaches");

        assertThat(approaches.get(0).findValuesAsText("id")).containsExactly("tree");
        assertThat(approaches.at("/0/drive_to/lat").asDouble()).isEqualTo(42.91);
        assertThat(approaches.at("/1/closures").toString()).isEqualTo("[{\"id\":\"pond\",\"at_site\":true}]");
        assertThat(approaches.get(1).has("drive_to")).isFalse();
    }

    @Test
    void linkThatSendsTooMuchIsHeldUpButStillShowsItsStops() {
        String url =
                operator.post(KEENE + "/crews/A/link", "").json().get("url").asText();
        Client crew = operator.bearing(url.replaceFirst(".*key=", ""));

        List<Integer> statuses = IntStream.range(0, 60)
                .mapToObj(n ->
                        crew.post(REPORTS, "{'id':'same','kind':'standing_by'}").status())
                .toList();

        assertThat(statuses).startsWith(204).contains(429);
        assertThat(crew.get(KEENE + "/crews/A").json().at("/crew/phone/calls")).hasSize(1);
        assertThat(operator.get(KEENE + "/audit?search=standing").json().findValuesAsText("by"))
                .containsExactly("crew A of KEENE");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'kind':'seen'}",
                "{'id':'a/b','kind':'seen'}",
                "{'id':'1','kind':'arrived'}",
                "{'id':'1','kind':'cant_reach'}",
                "{'id':'1','kind':'seen','age_seconds':-1}"
            })
    void reportThatMakesNoSenseReachesNoAllocator(String body) {
        assertThat(operator.post(REPORTS, body).status()).isEqualTo(400);
        assertThat(room.commands).isEmpty();
    }
}
