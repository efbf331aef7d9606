package io.firstlook.approval;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.firstlook.approval.api.console.TileSettings;
import io.firstlook.approval.board.Posting;
import io.firstlook.dispatch.board.Card.StatusCard;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.travel.Estimate;
import io.firstlook.planner.travel.Roads;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConsoleFilesIT {
    @AutoClose
    private final StormRoom room = new StormRoom();

    private final Client client = room.open();

    @ParameterizedTest
    @ValueSource(strings = {"/", "/crew"})
    void pageLoadsOnlyWhatThisServiceHas(String path) {
        Client.Response page = client.get(path);

        assertThat(page.header("Content-Security-Policy"))
                .contains("default-src 'none'", "script-src 'self';", "frame-ancestors 'none'")
                .doesNotContain("unsafe");
        assertThat(Pattern.compile("(?:src|href)=\"(/[^\"]+)\"")
                        .matcher(page.body())
                        .results()
                        .map(link -> link.group(1)))
                .anyMatch(link -> link.startsWith("/vendor/"))
                .allSatisfy(
                        link -> assertThat(client.get(link).status()).as(link).isEqualTo(200));
    }

    @Test
    void unchangedFileIsNotSentAgain() {
        String file = "/vendor/leaflet/dist/leaflet.js";

        assertThat(client.with("If-None-Match", client.get(file).header("ETag"))
                        .get(file)
                        .status())
                .isEqualTo(304);
        assertThat(client.with("Accept-Encoding", "gzip").get(file).header("Content-Encoding"))
                .isEqualTo("gzip");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/console/..%2Fconsole%2Findex.html",
                "/console/ui",
                "/console/missing.js",
                "/vendor/htm/package.json"
            })
    void nothingElseOnTheClasspathIsServed(String path) {
        assertThat(client.get(path).status()).isIn(400, 404);
    }

    @Test
    void googlesTimesGetNoOtherMapUnlessOneIsSet() {
        var own = new TileSettings("https://{s}.tiles.utility.example/{z}/{x}/{y}.png", "Our GIS", null, 18);
        assertThat(tilesOf(client).get("credit").asText()).isEqualTo("© OpenStreetMap contributors");

        StatusCard status = room.boards.find("NASHUA").orElseThrow().status();
        room.boards.apply(List.of(new Posting(
                "NASHUA",
                StatusCard.KEY,
                new StatusCard(
                        status.now(),
                        status.mode(),
                        null,
                        null,
                        null,
                        status.settings(),
                        0,
                        Roads.fixed(Estimate.DEFAULTS, TravelSource.GOOGLE).condition(),
                        null,
                        null,
                        List.of(),
                        List.of(),
                        List.of(),
                        List.of(),
                        List.of(),
                        null))));
        Client configured = room.open(ApprovalSettings.DEFAULTS.withTiles(own));

        assertThat(tilesOf(client)).isNull();
        assertThat(tilesOf(configured).get("url").asText()).isEqualTo(own.url());
        assertThat(configured.get("/").header("Content-Security-Policy"))
                .contains("img-src 'self' data: https://*.tiles.utility.example;");
    }

    private static JsonNode tilesOf(Client client) {
        return client.get("/api/v1/console").json().get("tiles");
    }
}
