package io.firstlook.approval;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.approval.api.console.TileSettings;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreetsIT {
    private static final String CONSOLE = "/api/v1/console";

    @AutoClose
    private final StormRoom room = new StormRoom();

    @Test
    void extractTakesThePlaceOfThePublicTilesFromTheStart() {
        room.streets = new CompletableFuture<>();
        Client client = room.open();
        assertThat(client.get(CONSOLE).body()).isEqualTo("{\"streets\":\"reading\"}");
        assertThat(client.get(CONSOLE + "/streets/3/2/1").status()).isEqualTo(404);

        room.streets.complete(Optional.of(room));

        assertThat(client.get(CONSOLE).body()).isEqualTo("{\"streets\":\"ready\"}");
        assertThat(client.get(CONSOLE + "/streets/3/2/1").body()).contains("[3,2,1,0]");
    }

    @Test
    void tileServerThatIsNamedIsOfferedBesideIt() {
        var own = new TileSettings("https://tiles.utility.example/{z}/{x}/{y}.png", "Our GIS", null, 18);

        Client client = room.withStreets().open(ApprovalSettings.DEFAULTS.withTiles(own));

        assertThat(client.get(CONSOLE).json().fieldNames()).toIterable().containsExactly("tiles", "streets");
    }

    @ParameterizedTest
    @CsvSource({
        "19/0/0, z is 19; use 0 to 18",
        "3/8/0, x is 8; use 0 to 7",
        "3/0/-1, y is -1",
        "3/0/99999999999, y is 9"
    })
    void tileBeyondTheWorldIsRefused(String tile, String why) {
        Client.Response answer = room.withStreets().open().get(CONSOLE + "/streets/" + tile);

        assertThat(answer.status()).isEqualTo(400);
        assertThat(answer.body()).contains(why);
    }
}
