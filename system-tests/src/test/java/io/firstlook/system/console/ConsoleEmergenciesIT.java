package io.firstlook.system.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.options.AriaRole;
import io.firstlook.planner.model.TicketType;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ConsoleEmergenciesIT {
    @RegisterExtension
    static final StormRoom ROOM = new StormRoom();

    private static final String COUNT_NOTES = """
            window.notes = 0;
            const { start } = OscillatorNode.prototype;
            OscillatorNode.prototype.start = function (at) {
              notes += 1;
              start.call(this, at);
            };""";

    @Test
    void stripKeepsAnEmergencyOnTheClockUntilACrewIsThere() {
        District district = ROOM.district();
        district.report("FIRE", 1, TicketType.FPS1);
        Console console = ROOM.open(district);
        assertThat(console.emergencies()).containsText("FIRE");
        console.button("Run now").click();
        assertThat(console.stop("FIRE")).hasAttribute("data-place", "1");
        console.publishAll();
        assertThat(console.emergencies()).containsText("all on time");
        assertThat(console.emergencies())
                .containsText(Pattern.compile("FIRE\\d min of 30 min.*On time.*A at \\d\\d:\\d\\d"));

        ROOM.stack().sql().update("UPDATE tickets SET reported_at = now() - interval '1790 seconds' WHERE id = 'FIRE'");
        assertThat(console.emergencies()).containsText("1 overdue");
        assertThat(console.emergencies()).containsText("Overdue");
        assertThat(console.emergencies().getByRole(AriaRole.TIMER)).hasText("30 min of 30 min");
        Axe.expectNothingSerious(console.page());

        ROOM.stack().oms().setOff("A", List.of("FIRE"), Instant.now());
        assertThat(console.crew("A")).containsText("En route");
        assertThat(console.emergencies().getByRole(AriaRole.TIMER)).isVisible();
        ROOM.stack().oms().arrive("A", List.of("FIRE"), Instant.now());
        assertThat(console.emergencies()).containsText("No emergency is waiting");
    }

    @Test
    void offerShowsBeforeAndAfterAndOneRequestSendsJustThat() {
        District district = ROOM.district();
        Console console = emergencyBehindACrewEnRoute(district);
        Locator offer = console.emergencies().locator(".offer");
        assertThat(offer).containsText(Pattern.compile("Divert A · \\d+ min.*\\d+ min sooner · leaves W1"));
        String minutes = offer.locator("b").innerText().replace("Divert A · ", "");
        console.emergencies().getByText("FIRE").click();
        assertThat(console.field("Who could go?")).containsText("Divert A to FIRE: there in " + minutes);
        Axe.expectNothingSerious(console.page());

        offer.click();
        assertThat(console.dialog().locator(".before .name")).hasText(new String[] {"W1", "W2", "W3"});
        assertThat(console.dialog())
                .containsText(Pattern.compile("A leaves its current stop\\s*W1 · Single · 400 customers"));
        List<String> after = console.dialog().locator(".after .name").allInnerTexts();
        Axe.expectNothingSerious(console.page());
        assertThat(district.lineInOms("A")).startsWith("W1");
        console.confirm("Divert and send");

        assertThat(district.lineInOms("A")).startsWith("FIRE").isEqualTo(after);
        assertThat(offer).hasCount(0);
        assertThat(console.emergencies()).containsText("all on time");
    }

    @Test
    void offerThatLapsesWhileItIsReadCannotBeSent() {
        District district = ROOM.district();
        Console console = emergencyBehindACrewEnRoute(district);
        assertThat(console.emergencies().locator(".offer")).isVisible();
        console.press("d");
        assertThat(console.button("Divert and send")).isEnabled();

        ROOM.stack().oms().arrive("A", List.of("W1"), Instant.now());

        assertThat(console.dialog()).containsText(Pattern.compile("This offer (no longer stands|has changed)"));
        assertThat(console.button("Divert and send")).isDisabled();
    }

    @Test
    void takingAnEmergencyFromItsCrewAsksFirstAndUndoGivesItBack() {
        District district = ROOM.district();
        Console console = emergencyBehindACrewEnRoute(district);
        assertThat(console.stop("FIRE")).hasAttribute("data-place", "2");
        console.publishAll();
        List<String> line = district.lineInOms("A");

        console.press("e", "w");
        assertThat(console.dialog()).containsText("Take FIRE from A?");
        console.press("Enter");
        assertThat(console.dialog()).hasCount(0);
        assertThat(console.button("Controls 1")).hasCount(0);

        console.press("w");
        console.confirm("Take it from A");
        assertThat(console.messages()).containsText("Withheld FIRE. The OMS is asked to take FIRE (FPS1) from A.");
        assertThat(console.waiting("FIRE")).containsText("Withheld");
        console.press("u");
        assertThat(console.messages()).containsText("The OMS is asked to give FIRE back to A.");
        console.page().waitForCondition(() -> district.lineInOms("A").equals(line));

        console.page().getByText("Audit").click();
        console.page().getByRole(AriaRole.SEARCHBOX).fill("FIRE");
        console.press("Enter");
        assertThat(console.page().locator("tbody")).not().containsText("Run ");
        assertThat(console.page().locator("tbody")).containsText(Pattern.compile("Withdrawal sent.*loses FIRE"));
    }

    @Test
    void newEmergencySoundsUnlessThatIsTurnedOffWhichIsRemembered() {
        District district = ROOM.district();
        Console console = ROOM.open(district);
        console.page().addInitScript(COUNT_NOTES);
        console.page().reload();
        console.selectCrew("A");
        assertThat(console.button("Sound")).hasAttribute("title", "Sound for emergencies is on");

        district.report("FIRE", 1, TicketType.FPS1);
        assertThat(console.emergencies()).containsText("FIRE");
        assertThat(console.page().evaluate("notes")).isEqualTo(2);

        console.button("Sound").click();
        console.page().reload();
        console.selectCrew("A");
        assertThat(console.button("Sound")).hasAttribute("aria-pressed", "false");
        district.report("WIRE", 1, TicketType.FPS2);
        assertThat(console.emergencies()).containsText("WIRE");
        assertThat(console.page().evaluate("notes")).isEqualTo(0);
    }

    @Test
    void divertByHandWarnsOfTheFrozenStop() {
        District district = ROOM.district();
        Console console = emergencyBehindACrewEnRoute(district);

        console.emergencies().getByText("FIRE").click();
        console.press("a");
        console.dialog().locator("select").first().selectOption("A");
        console.dialog().locator("select").last().selectOption("1");

        assertThat(console.dialog()).containsText("Turns A away from its current stop W1");
    }

    @Test
    void previewGivesNoArrivalForTheStopThatACrewIsAt() {
        Console console = ROOM.open(ROOM.district());
        console.publishAll();
        assertThat(console.waiting("W4").locator("time")).hasText(Pattern.compile("\\d\\d:\\d\\d"));
        ROOM.stack().oms().setOff("A", List.of("W1"), Instant.now().minusSeconds(900));
        ROOM.stack().oms().arrive("A", List.of("W1"), Instant.now().minusSeconds(600));
        assertThat(console.crew("A")).containsText("On site");

        console.waiting("W4").click();
        console.button("Assign to A").click();

        assertThat(console.dialog().locator(".chip").first()).hasText(Pattern.compile("W1\\s*here"));
    }

    @Test
    void whoCouldGoFollowsAColleaguesControlsAndIsDeadWhileItCannotBeAsked() {
        District district = ROOM.district();
        Console console = ROOM.open(district);
        Console colleague = ROOM.open(district, Person.COLLEAGUE);
        console.waiting("W4").click();
        assertThat(console.button("Assign to A")).isEnabled();
        // Time alone changes the answer, so it is asked for again while nothing else happens.
        console.page().waitForRequest("**/candidates?*", new Page.WaitForRequestOptions().setTimeout(30_000), () -> {});

        colleague.selectCrew("A");
        colleague.press("f");
        assertThat(console.button("Assign to A")).hasCount(0);

        console.page().route("**/candidates?*", Route::abort);
        assertThat(colleague.button("Resume crew")).isVisible();
        colleague.press("f");
        assertThat(console.button("Assign to B")).isDisabled();
    }

    @Test
    void aHundredEmergenciesLeaveTheWorstInViewAndEveryIdWhole() {
        District district = ROOM.district();
        district.reportEmergencies(100);
        ROOM.stack()
                .sql()
                .update("UPDATE tickets SET reported_at = now() - interval '2 hours' WHERE id LIKE 'GEN-105_'");
        Console console = ROOM.open(district);
        assertThat(console.emergencies()).containsText("10 overdue");
        console.button("Run now").click();
        assertThat(console.crew("B")).containsText("GEN-");
        console.publishAll();

        assertThat(console.cutShort(".chip .name, .visit .name")).isEmpty();
        Locator third = console.emergencies().locator(".emergency-list > *").nth(2);
        assertThat(third).containsText("Overdue");
        assertThat(third).isInViewport(new LocatorAssertions.IsInViewportOptions().setRatio(1));
        console.button("All 100").click();
        assertThat(console.field("Backlog").getByRole(AriaRole.OPTION).first()).containsText("Overdue");
    }

    private static Console emergencyBehindACrewEnRoute(District district) {
        Console console = ROOM.open(district);
        console.publishAll();
        ROOM.stack().oms().setOff("A", List.of("W1"), Instant.now());
        assertThat(console.crew("A")).containsText("En route");
        district.report("FIRE", 1, TicketType.FPS1);
        return console;
    }
}
