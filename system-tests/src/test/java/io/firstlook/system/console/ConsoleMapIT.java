package io.firstlook.system.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static io.firstlook.system.console.MapView.tipOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import io.firstlook.planner.travel.Estimate;
import io.firstlook.system.console.MapView.Seen;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ConsoleMapIT {
    /** Its streets are 0.006° of latitude and 0.008° of longitude apart. */
    @RegisterExtension
    static final StormRoom ROOM = new StormRoom(() -> County.yaml(County.extract(61)));

    private static final String STREETS_IN_THE_THEMES_COLOUR = """
            () => [...document.querySelectorAll(".streets canvas")].some((tile) => {
              const colours = ["street", "road", "highway"].map((name) => getComputedStyle(tile).getPropertyValue(`--${name}`));
              const { data } = tile.getContext("2d").getImageData(0, 0, tile.width, tile.height);
              const hex = (at) => [...data.slice(at, at + 3)].map((byte) => byte.toString(16).padStart(2, "0")).join("");
              return data.some((alpha, at) => at % 4 === 3 && alpha === 255 && colours.includes(`#${hex(at - 3)}`));
            })""";

    private static final Position ESTATE = new Position(42.96, -72.30);
    private static final Position YARD_OF_A = new Position(42.90, -72.36);

    @Test
    void labelTouchesItsMarkOrIsNotDrawn() {
        District district = ROOM.district();
        for (int n = 0; n < 12; n++) {
            report(
                    district,
                    "CLINIC-" + n,
                    new Position(ESTATE.lat() + 0.0025 * (n % 3), ESTATE.lon() + 0.0035 * (n % 4)),
                    TicketType.CRITICAL);
        }
        Console console = ROOM.open(district);
        MapView map = MapView.of(console);
        assertThat(console.field("Emergencies")).containsText(Pattern.compile("Tickets\\s*20"));

        List<Seen> tips = map.tips();
        List<Seen> labels = map.writing().stream()
                .filter(each -> each.text().matches("CLINIC-\\d+|[WE]\\d"))
                .toList();

        assertThat(labels).map(Seen::text).contains("W4", "E4").anyMatch(text -> text.startsWith("CLINIC"));
        assertThat(labels).allSatisfy(label -> {
            assertThat(gap(label.box(), tipOf(label.text(), tips).box())).isLessThan(10);
            assertThat(labels)
                    .filteredOn(other -> other.box().intersects(label.box()))
                    .containsExactly(label);
        });
    }

    @Test
    void clusterOpensWhenClickedAndNeverHoldsAnEmergency() {
        District district = ROOM.district();
        Console console = ROOM.open(district);
        console.button("Manual").click();
        console.confirm("Enter manual mode");
        for (int n = 0; n < 12; n++) {
            report(district, "HOUSE-" + n, beside(ESTATE, n / 2), TicketType.SINGLE);
        }
        report(district, "FIRE", ESTATE, TicketType.FPS1);
        report(district, "WIRE", ESTATE, TicketType.FPS3);
        MapView map = MapView.of(console);
        assertThat(console.emergencies()).containsText("WIRE");

        List<Seen> tips = map.tips();
        assertThat(tips).noneMatch(tip -> tip.text().startsWith("HOUSE"));
        assertThat(tipOf("FIRE", tips).centre().distance(tipOf("WIRE", tips).centre()))
                .isBetween(5.0, 16.0);

        map.click(tipOf("12 tickets waiting", tips));

        tips = map.tips();
        assertThat(tips).filteredOn(tip -> tip.text().startsWith("HOUSE")).hasSize(12);
        map.click(tipOf("HOUSE-7", tips));
        assertThat(console.page().locator(".handle")).hasAttribute("data-ticket", "HOUSE-7");
    }

    @Test
    void crewOnTheRoadIsDrawnOnItsWayAndMarkedAsEstimated() {
        Console console = ROOM.open(ROOM.district());
        console.publishAll();
        MapView map = MapView.of(console);
        Point2D atTheYard = map.awaitWriting("A").centre();
        List<Seen> tips = map.tips();
        // The yard, W1 and W2 lie on one line, equally far apart.
        Point2D first = tipOf("W1", tips).centre();
        Point2D second = tipOf("W2", tips).centre();
        Duration drive = Estimate.DEFAULTS
                .leg(new Place("A", YARD_OF_A), new Place("W1", new Position(42.92, -72.38)))
                .time();

        ROOM.stack().oms().setOff("A", List.of("W1"), Instant.now().minus(drive.dividedBy(2)));

        Point2D onTheRoad = map.awaitWriting("≈ A").centre();
        assertThat(onTheRoad.getX() - atTheYard.getX()).isCloseTo((second.getX() - first.getX()) / 2, within(5.0));
        assertThat(onTheRoad.getY() - atTheYard.getY()).isCloseTo((second.getY() - first.getY()) / 2, within(5.0));
        assertThat(tipOf("A", map.tips()).text()).endsWith("position estimated");

        ROOM.stack().oms().arrive("A", List.of("W1"), Instant.now());
        assertThat(map.awaitWriting("A").centre().distance(first)).isLessThan(20);
    }

    /** The room fails any test whose page asks another site for anything. */
    @Test
    void backgroundComesFromTheExtractWithItsNamesAndCredit() {
        Console console = ROOM.open(ROOM.district());
        MapView map = MapView.of(console);

        map.awaitWriting("Middleton");
        map.awaitWriting("Road \\d0");
        assertThat(console.field("Map").getByText("© OpenStreetMap contributors"))
                .hasAttribute("href", "https://www.openstreetmap.org/copyright");
        assertThat(map.writing()).noneMatch(each -> each.text().matches("Road \\d[1-9]|.*°N"));
        console.page().waitForFunction(STREETS_IN_THE_THEMES_COLOUR);

        console.button("Zoom in").click(new Locator.ClickOptions().setClickCount(3));
        map.awaitWriting("Road \\d[1-9]");
    }

    @Test
    void overviewsStreetsFollowTheTheme() {
        Console console = ROOM.open(ROOM.district());
        Page page = console.page();
        console.goToOverview();
        page.locator(".territory").waitFor();
        page.waitForFunction(STREETS_IN_THE_THEMES_COLOUR);
        page.waitForFunction("() => !document.querySelector('.streets canvas:not(.leaflet-tile-loaded)')");

        page.getByTitle("Switch the theme").click();

        assertThat(page.evaluate(STREETS_IN_THE_THEMES_COLOUR)).isEqualTo(true);
    }

    @Test
    void ownStreetsTakeOverFromATileServerThatFails() {
        Console console = ROOM.open(ROOM.district());
        String settings = """
                {"streets": "ready", "tiles": {"url": "/gone/{z}/{x}/{y}.png", "credit": "Our GIS", "max_zoom": 19}}""";
        console.page().route("**/api/v1/console", route -> route.fulfill(new Route.FulfillOptions().setBody(settings)));

        MapView.of(console).awaitWriting("Middleton");

        assertThat(console.field("Map")).not().containsText("Our GIS");
    }

    @Test
    void ticketWithNoAddressIsNearItsStreetInTheConsoleTheApiAndTheCrewsPage() {
        District district = ROOM.district();
        report(district, "FIRE", new Position(42.8924, -72.352), TicketType.FPS1);
        ROOM.stack()
                .oms()
                .report(
                        district.awc(),
                        Ticket.builder("SHOP", ESTATE)
                                .details(Map.of("address", "7 Mill Lane"))
                                .build());
        Console console = ROOM.open(district);
        assertThat(console.waiting("SHOP")).containsText("7 Mill Lane");
        assertThat(console.waiting("SHOP")).not().containsText(Pattern.compile("near (Road|Avenue)"));
        assertThat(console.stop("FIRE")).containsText("near Road 22");

        console.publish();
        console.selectCrew("A");
        console.button("Phone page…").click();
        assertThat(console.field("Link")).hasValue(Pattern.compile("key="));
        Page phone = ROOM.phone();
        phone.navigate(console.field("Link").inputValue());

        assertThat(phone.locator("li.first")).containsText("near Road 22");
        String plan = ROOM.stack().address() + "api/v1/awcs/" + district.awc() + "/plan";
        assertThat(console.page().request().get(plan).text()).contains("\"address\":\"near Road 22\"");
    }

    private static void report(District district, String id, Position position, TicketType type) {
        ROOM.stack().oms().report(district.awc(), new Ticket(id, position, 1, type, Instant.now(), null));
    }

    /** On a grid of about 45 m. */
    private static Position beside(Position corner, int n) {
        int row = n / 4;
        return new Position(corner.lat() + 0.0004 * row, corner.lon() + 0.0006 * (n % 4));
    }

    private static double gap(Rectangle2D one, Rectangle2D other) {
        Rectangle2D both = one.createUnion(other);
        return Math.max(
                both.getWidth() - one.getWidth() - other.getWidth(),
                both.getHeight() - one.getHeight() - other.getHeight());
    }
}
