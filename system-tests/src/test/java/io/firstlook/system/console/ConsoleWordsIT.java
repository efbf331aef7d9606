package io.firstlook.system.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ConsoleWordsIT {
    @RegisterExtension
    static final StormRoom ROOM = new StormRoom();

    @Test
    void controlsSettingsAndTheirAuditAreInAnOperatorsWords() {
        Console console = ROOM.open(ROOM.district());
        console.publishAll();

        console.button("Settings").click();
        console.field("Stops per crew").fill("99");
        console.button("Save").click();
        assertThat(console.dialog()).containsText("use 1 to 20 stops");
        expectNoJargon(console);
        console.dialog().getByRole(AriaRole.SPINBUTTON).all().forEach(number -> number.fill("19"));
        console.confirm("Save");

        console.selectCrew("A");
        console.button("Keep next stop").click();
        assertThat(console.button("Let next stop move")).isVisible();
        console.button("Allow a divert").click();
        assertThat(console.crew("A")).containsText("Divert allowed");
        console.selectCrew("B");
        console.button("Pause crew").click();
        console.button("Controls 4").click();
        assertThat(console.field("Controls in force")).containsText("time between plans 19 s, time to publish 19 s");
        console.stop("E1").click();
        console.press("?");
        assertThat(console.dialog()).containsText("Pause the crew");
        expectNoJargon(console);

        console.press("Escape");
        console.page().getByText("Audit").click();
        assertThat(console.page().locator("tbody")).containsText("Set: pause crew B");
        expectNoJargon(console);
    }

    @Test
    void ticketsThatVanishStayOnTheScreenUnderABanner() {
        Console console = ROOM.open(ROOM.district());

        ROOM.stack().sql().update("TRUNCATE tickets CASCADE");

        assertThat(console.banners()).containsText("8 tickets vanished from the OMS");
        assertThat(console.waiting("E4")).isVisible();

        expectNoJargon(console);
    }

    /** In the text, and in what a pointer or a screen reader brings out. */
    private static void expectNoJargon(Console console) {
        Locator body = console.page().locator("body");
        Object tips = body.evaluate("body => [...body.querySelectorAll('[title]')].map(each => each.title).join(' ')");
        assertThat(body.innerText() + body.ariaSnapshot() + tips).doesNotContainPattern(OperatorWordsTest.JARGON);
    }
}
