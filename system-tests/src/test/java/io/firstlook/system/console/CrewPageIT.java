package io.firstlook.system.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.zxing.BinaryBitmap;
import com.google.zxing.DecodeHintType;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.ReaderException;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import com.microsoft.playwright.options.Geolocation;
import io.firstlook.planner.model.TicketType;
import io.firstlook.schemas.client.KafkaSettings;
import io.firstlook.schemas.positions.KafkaFixes;
import io.firstlook.system.LiveStack;
import io.firstlook.system.Outcome;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Crew A on a phone, with the line W1 W2 W3, and its operator. */
class CrewPageIT {
    @RegisterExtension
    static final StormRoom ROOM = new StormRoom();

    private final District district = ROOM.town();
    private final Console console = ROOM.open(district);
    private final Page phone = ROOM.phone();

    @Test
    void closureIsShownWithItsNoteAndDirectionsStopShortOfIt() {
        openPublishedLine();
        Locator first = phone.locator("li.first");

        close("edge", "Flooded");
        assertThat(first).containsText("Closed at the site: Flooded");
        assertThat(first.getByText("Google Maps")).hasAttribute("href", Pattern.compile("=42\\.918,-72\\.3[78]"));
        assertThat(first).containsText("about 230 m from the site");
        assertThat(first).containsText("A map app does not know our closures");
        assertThat(phone.locator("li").nth(1)).containsText("Closed on or near the way: Flooded");
        Axe.expectNothingSerious(phone);

        close("bridge", "Bridge out");
        assertThat(first).containsText("No directions");
        assertThat(first.locator("a")).hasCount(0);
    }

    @Test
    void changedLineStandsOutUntilItIsSeenAndTheConsoleNamesACrewThatHasNot() {
        openPublishedLine();
        tap("Seen");
        console.selectCrew("A");
        assertThat(console.field("Selection")).containsText("has seen its stops");

        ROOM.stack().sql().update("UPDATE tickets SET status = 'closed' WHERE id = 'W1'");
        assertThat(phone.locator(".changed")).containsText("Go first to W2. No longer yours: W1.");
        assertThat(console.field("Selection")).containsText("has not seen its stops");
        assertThat(console.banners()).not().containsText("not seen");
        ROOM.pass(Duration.ofMinutes(3));
        assertThat(console.banners()).containsText("New first stop not seen");

        tap("Seen");
        assertThat(phone.locator(".changed")).hasCount(0);
        assertThat(console.banners()).not().containsText("not seen");
    }

    @Test
    @AlsoInFirefox
    void withNoSignalTheLineOutlastsAReloadAndATapArrivesOnceThoughItsAnswerIsLost() {
        openPublishedLine();
        phone.evaluate("navigator.serviceWorker.ready.then(() => true)");

        phone.context().setOffline(true);
        tap("Can't reach it");
        phone.getByPlaceholder("Note").fill("<b>Tree</b> down");
        tap("Tell dispatch");
        phone.reload();
        assertThat(phone.locator("h2 .name")).hasText(new String[] {"W1", "W2", "W3"});
        assertThat(phone.locator("main")).containsText(Pattern.compile("No connection. These stops are .* old"));
        assertThat(phone.locator("main")).containsText("Not sent yet: Can't reach W1");

        phone.evaluate("""
                () => {
                  const real = fetch;
                  window.sent = 0;
                  window.fetch = async (url, options) => {
                    const answer = await real(url, options);
                    if (options.body?.includes("cant_reach") && ++window.sent === 1) throw new Error("lost");
                    return answer;
                  };
                }""");
        phone.context().setOffline(false);
        phone.waitForFunction("() => window.sent === 2");
        assertThat(phone.locator("main")).containsText("Dispatch has your");
        assertThat(console.banners()).containsText("A: Can't reach W1 “<b>Tree</b> down”");
        assertThat(call("GET", "/audit?search=reach", "").get("entries")).hasSize(1);
        assertThat(district.lineInOms("A")).containsExactly("W1", "W2", "W3");

        console.button("Withhold W1").click();
        assertThat(console.crew("A").locator("[data-place] .name").first()).hasText("W2");
        console.button("Done").click();
        assertThat(console.banners()).not().containsText("reach");
    }

    @Test
    @AlsoInFirefox
    void stopThatBecomesALiveWireElsewhereNeedsANewSeenWhichALateTapDoesNotGive() {
        openPublishedLine();
        phone.context().setOffline(true);
        tap("Seen");

        ROOM.stack()
                .sql()
                .update("UPDATE tickets SET type = 'FPS1', lat = lat + 0.054, hazard = 'Live wire' WHERE id = 'W1'");
        assertThat(console.emergencies()).containsText("W1");
        phone.context().setOffline(false);

        assertThat(phone.locator(".changed"))
                .containsText("W1 has moved by 6.0 km. W1 is now FPS1. The hazard at W1 is now: Live wire.");
        console.selectCrew("A");
        assertThat(console.field("Selection")).containsText("has not seen its stops");
        tap("Seen");
        assertThat(console.field("Selection")).containsText("has seen its stops");
        assertThat(phone.locator(".changed")).hasCount(0);
    }

    @Test
    @AlsoInFirefox
    void twoLinksInTwoTabsBothKeepTheirStops() {
        openPublishedLine();
        phone.evaluate("""
                () => new MutationObserver(() => (window.blanked ||= !document.querySelector("li")))
                    .observe(document.body, { childList: true, subtree: true })""");

        Page second = phone.context().newPage();
        second.navigate(linkOf("A"));
        second.getByText("Seen").click();

        assertThat(phone.locator(".changed")).hasCount(0);
        assertThat(phone.evaluate("window.blanked")).isEqualTo(false);
    }

    @Test
    void colleagueEndsEveryLinkOfALostPhoneWhichThenSaysWhatItNeverSent() {
        openPublishedLine();
        Page spare = ROOM.phone();
        spare.navigate(linkOf("A"));
        assertThat(spare.locator("li")).hasCount(3);
        phone.context().setOffline(true);
        tap("Can't reach it");
        tap("Tell dispatch");

        Console colleague = ROOM.open(district, Person.COLLEAGUE);
        colleague.selectCrew("A");
        colleague.button("Phone page…").click();
        colleague.button("End all links of A").click();
        assertThat(colleague.dialog()).containsText("Every earlier link has ended");
        phone.context().setOffline(false);

        assertThat(spare.locator("main")).containsText("This link no longer works");
        assertThat(phone.locator("main")).containsText("Dispatch never got this: Can't reach W1. Call dispatch.");
        assertThat(phone.locator("li")).hasCount(0);
        assertThat((String) phone.evaluate("JSON.stringify(localStorage)")).doesNotContain("W2");
        assertThat(colleague.field("Link")).hasValue(Pattern.compile("key="));
        phone.navigate(colleague.field("Link").inputValue());
        assertThat(console.banners()).containsText("A: Can't reach W1");
    }

    @Test
    void scannedLinkOpensItsOwnCrewAndIsRefusedForAnother() throws Exception {
        console.publishAll();
        console.selectCrew("A");
        console.button("Phone page…").click();
        BufferedImage code = ImageIO.read(
                new ByteArrayInputStream(console.page().locator(".qr").screenshot()));
        String link = scanned(code);
        console.confirm("Close");
        phone.navigate(link);
        tap("Standing by");
        tap("Tell dispatch");
        console.button("Pause A").click();
        assertThat(console.crew("A")).containsText("Paused");
        Axe.expectNothingSerious(console.page());

        phone.navigate(linkOf("B"));
        assertThat(phone.locator("main")).containsText("E1");
        phone.navigate(link.replace("crew=A", "crew=B"));

        assertThat(phone.locator("main")).containsText("This link opens only the page of crew A");
        assertThat(phone.locator("li, button")).hasCount(0);
    }

    @Test
    void crewThatSharesItsPositionBesideATicketIsProposedForItAndTheAuditMatches(@TempDir Path folder)
            throws IOException {
        phone.context().grantPermissions(List.of("geolocation"));
        phone.context().setGeolocation(new Geolocation(42.98, -72.161).setAccuracy(12));
        phone.navigate(linkOf("A"));
        ROOM.stack().sql().update("UPDATE tickets SET status = 'closed' WHERE id <> 'E4'");
        console.expectLine("B", "E4");

        phone.getByLabel("Share my position").check();
        assertThat(phone.locator("main")).containsText("Sent at");
        call("POST", "/runs", "{}");

        JsonNode stop = call("GET", "/proposal", "").at("/pipelines/0/stops/0");
        assertThat(stop.get("ticket").asText()).isEqualTo("E4");
        assertThat(stop.get("why").asText()).contains("by GPS");
        MapView.of(console).awaitWriting("A · \\d+ s");
        try (var restarted = new KafkaFixes(ROOM.stack().topics())) {
            restarted.start();
            await().atMost(LiveStack.PATIENCE)
                    .until(() -> restarted.of(district.awc()).containsKey("A"));
        }
        KafkaSettings kafka = ROOM.stack().topics().settings();
        Path config = Files.writeString(
                folder.resolve("firstlook.yaml"),
                "kafka: {servers: '%s', prefix: '%s'}".formatted(kafka.servers(), kafka.prefix()));
        Outcome verified = Outcome.of("audit", "verify", "--config", config, "--awc", district.awc());
        assertThat(verified.out()).containsPattern("(\\d+) of \\1 runs were computed again");
    }

    @Test
    void findingWithAPhotoOutlastsNoSignalAndReloadsArrivesOnceAndCanBeCorrected() throws IOException {
        openPublishedLine();
        assertThat(phone.locator("li.first")).containsText("Report damage");
        phone.evaluate("navigator.serviceWorker.ready.then(() => true)");
        phone.context().setOffline(true);
        List.of("Report damage", "Pole: one more", "Pole: one more", "Digger", "Back lot")
                .forEach(this::tap);
        phone.getByPlaceholder("Note").fill("<b>Dog</b> in the yard");
        phone.locator("[type=file]").setInputFiles(new FilePayload("camera.jpg", "image/jpeg", cameraPicture()));
        assertThat(phone.getByLabel("Remove photo 1")).isVisible();
        Axe.expectNothingSerious(phone);

        phone.reload();
        tap("Send");
        phone.reload();

        assertThat(phone.locator("li.first")).containsText("W1: Pole 2 · Needs digger · Back lot");
        assertThat(phone.locator("li.first")).containsText("Not sent yet");
        assertThat(call("GET", "/findings", "").get("findings")).isEmpty();

        phone.evaluate("""
                () => {
                  const real = fetch;
                  const lost = new Set();
                  window.fetch = async (url, options) => {
                    const answer = await real(url, options);
                    if (options.method === "PUT") window.photo = await options.body.text();
                    if (options.body && !lost.has(url) && lost.add(url)) throw new Error("the answer is lost");
                    return answer;
                  };
                }""");
        phone.context().setOffline(false);

        assertThat(phone.locator("li.first")).containsText("Dispatch has it, with 1 photo");
        assertThat((String) phone.evaluate("window.photo")).contains("JFIF").doesNotContain("Exif");
        assertThat(call("GET", "/audit?search=finding", "").get("entries")).hasSize(1);
        console.stop("W1").click();
        assertThat(console.field("Selection")).containsText("“<b>Dog</b> in the yard”");
        // The camera held it on its side, and said so only in the metadata.
        console.page().getByAltText("Photo 1").scrollIntoViewIfNeeded();
        console.page().waitForFunction("() => document.querySelector('.photos img').naturalHeight === 1280");

        List.of("Correct", "Pole: one less", "Tree: one more", "Send").forEach(this::tap);

        assertThat(console.field("Selection")).containsText("Pole 1, Tree 1");
        assertThat(console.page().getByAltText("Photo 1")).isVisible();
        assertThat(call("GET", "/damage", "").at("/found/items")).hasToString("{\"pole\":1,\"tree\":1}");
        assertThat(district.lineInOms("A")).containsExactly("W1", "W2", "W3");
    }

    @Test
    void findingsFromOneTapTheRoadAndTheRadioAddUpOnTheOverviewAndAnotherCrewsLinkSendsNone() {
        phone.context().grantPermissions(List.of("geolocation"));
        phone.context().setGeolocation(new Geolocation(42.91, -72.37));
        openPublishedLine();
        String link = phone.url();
        tap("Nothing found");
        assertThat(phone.locator("li.first")).containsText("Dispatch has it");
        phone.context().setOffline(true);
        List.of("Damage somewhere else", "Tree: one more", "Tree: one more").forEach(this::tap);
        assertThat(phone.locator("main")).containsText("At 42.91000, -72.37000");
        tap("Send");

        phone.navigate(linkOf("B").replace("crew=B", "crew=A"));
        assertThat(phone.locator("button")).hasCount(0);
        phone.context().setOffline(false);

        assertThat(phone.locator("main")).containsText("This link opens only the page of crew B");
        assertThat(phone.locator("main")).containsText("Not sent yet: 1 finding");
        assertThat(phone.locator("main")).not().containsText("Tree");
        assertThat(call("GET", "/findings", "").get("findings")).hasSize(1);

        phone.navigate(link);
        assertThat(phone.getByLabel("Other findings"))
                .containsText(Pattern.compile("Along the road: Tree 2\\s*Dispatch has it"));
        console.stop("E1").click();
        console.button("Enter a finding…").click();
        console.button("Pole: one more").click();
        Axe.expectNothingSerious(console.page());
        console.confirm("Save");
        assertThat(console.field("Selection"))
                .containsText(Pattern.compile("Pole 1.*B, .*entered by token dispatcher", Pattern.DOTALL));

        console.goToOverview();
        assertThat(console.page().locator(".repair"))
                .containsText(Pattern.compile("example crew-hours.*Too few findings", Pattern.DOTALL));
        await().pollInSameThread()
                .untilAsserted(() -> assertThat(new MapView(console.page()).tips())
                        .extracting(MapView.Seen::text)
                        .contains("Tree 2"));
        console.button("Details…").click();
        console.dialog().getByRole(AriaRole.COMBOBOX).selectOption(district.awc());
        assertThat(console.dialog().getByLabel("By Feeder").locator("tbody td"))
                .hasText(new String[] {"8", "3", "1", "2", "3", "6 (no figure for 6)"});
        Axe.expectNothingSerious(console.page());
        expectWholeNamesBesideALongStormsAmounts(console);
    }

    private static void expectWholeNamesBesideALongStormsAmounts(Console console) {
        console.page().route("**/damage", route -> {
            String larger = route.fetch().text().replaceAll("\"(line|tree|pole)\":[1-9]\\d*", "$0\\000000");
            route.fulfill(new Route.FulfillOptions().setBody(larger));
        });
        console.page().setViewportSize(1280, 720);
        console.page().reload();

        assertThat(console.page().locator(".amounts")).containsText("000,000");
        assertThat(console.cutShort(".amounts dt")).isEmpty();
    }

    /** Larger than the service takes, with Exif that turns it upright. */
    private static byte[] cameraPicture() throws IOException {
        var plain = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(4_400, 1_100, BufferedImage.TYPE_BYTE_GRAY), "jpeg", plain);
        var tagged = new ByteArrayOutputStream();
        tagged.write(HexFormat.of()
                .parseHex(
                        "ffd8ffe10022457869660000" + "4d4d002a000000080001" + "011200030000000100060000" + "00000000"));
        tagged.write(plain.toByteArray(), 2, plain.size() - 2);
        return tagged.toByteArray();
    }

    private void openPublishedLine() {
        console.publishAll();
        phone.navigate(linkOf("A"));
        assertThat(phone.locator(".changed")).containsText("Go first to W1");
    }

    @Test
    void standDownShowsOnThePhoneAndAtAColleaguesDeskUntilItIsEnded() {
        console.publishAll();
        phone.navigate(linkOf("A"));
        tap("Seen");
        Console colleague = ROOM.open(district, Person.COLLEAGUE);
        district.report("FIRE", 1, TicketType.FPS1);
        assertThat(console.emergencies()).containsText("FIRE");

        console.button("Stand down").click();
        console.field("Note").fill("Wind over 60 mph");
        assertThat(console.dialog()).containsText("The OMS is asked to take W1, W2, W3 from A.");
        assertThat(console.dialog()).containsText("No crew is sent to FIRE (FPS1) while this holds.");
        console.confirm("Stand down");

        assertThat(phone.locator(".stand-down"))
                .containsText(Pattern.compile("until further notice, even for emergencies.*Wind over 60 mph"));
        assertThat(colleague.banners()).containsText(Pattern.compile("Crews shelter .*dispatcher.*Wind over 60 mph"));
        colleague.expectLine("A");
        assertThat(colleague.waiting("FIRE")).containsText("stood down");
        assertThat(district.lineInOms("A")).isEmpty();
        assertThat(phone.locator("ol > li")).hasCount(0);
        Axe.expectNothingSerious(phone);

        colleague.button("End the stand-down").click();

        assertThat(phone.locator(".stand-down")).hasCount(0);
        assertThat(colleague.stop("FIRE")).isVisible();
    }

    private void tap(String name) {
        Locator button = phone.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name));
        // Firefox makes no click of a touch that comes by WebDriver BiDi.
        if (InstalledBrowser.IS_FIREFOX) {
            button.click();
        } else {
            button.tap();
        }
    }

    /** A square around W1. */
    private void close(String id, String note) {
        call("POST", "/closures", """
                {"type": "Feature", "id": "%s", "properties": {"note": "%s"}, "geometry": {"type": "Polygon", "coordinates":
                  [[[-72.382, 42.918], [-72.378, 42.918], [-72.378, 42.922], [-72.382, 42.922], [-72.382, 42.918]]]}}""".formatted(id, note));
    }

    private String linkOf(String crew) {
        return call("POST", "/crews/" + crew + "/link", "{}").get("url").asText();
    }

    private JsonNode call(String method, String path, String body) {
        var http = ROOM.stack().http();
        return http.send(HttpRequest.newBuilder(http.uri("/api/v1/awcs/" + district.awc() + path))
                        .header("Authorization", Person.DISPATCHER.authorization())
                        .header("Content-Type", "application/json")
                        .method(method, HttpRequest.BodyPublishers.ofString(body)))
                .json();
    }

    /** The reader now and then misreads a sound code at one size, so it comes closer, as a camera would. */
    private static String scanned(BufferedImage code) throws ReaderException {
        for (int side = code.getWidth(); ; side += 130) {
            var frame = new BufferedImage(side, side, BufferedImage.TYPE_INT_RGB);
            frame.createGraphics().drawImage(code, 0, 0, side, side, null);
            var light = new RGBLuminanceSource(side, side, frame.getRGB(0, 0, side, side, null, 0, side));
            try {
                return new QRCodeReader()
                        .decode(new BinaryBitmap(new HybridBinarizer(light)), Map.of(DecodeHintType.TRY_HARDER, true))
                        .getText();
            } catch (ReaderException misread) {
                if (side > 3 * code.getWidth()) {
                    throw misread;
                }
            }
        }
    }
}
