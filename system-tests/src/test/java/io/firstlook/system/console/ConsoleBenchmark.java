package io.firstlook.system.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Page;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Prints what the console costs at 60 crews and 2,000 tickets. It is run by name, and is no part of the build. */
class ConsoleBenchmark {
    @RegisterExtension
    static final StormRoom ROOM = new StormRoom();

    private static final int LOADS = 5;
    private static final String NOTE_WHEN_USABLE = """
            window.usable = new Promise(function look(done) {
              const shown = [".publish", ".crew", ".virtual-row", ".lane"].every((part) => document.querySelector(part));
              requestAnimationFrame(() => (shown ? setTimeout(() => done(performance.now())) : look(done)));
            });""";

    private final Random random = new Random(1);
    private final List<String> events = new ArrayList<>();
    private Page page;
    private CDPSession devTools;
    private PageCpu cpu;

    @Test
    void measure() {
        District district = ROOM.district();
        grow(district);
        Console console = ROOM.open(district);
        attach(console.page());
        assertThat(page.locator(".crew")).hasCount(60);
        console.press("r");
        assertThat(console.publishButton()).containsText("Publish 60 crews");

        IntStream.range(0, LOADS).forEach(load -> load());
        System.out.printf("Snapshot: %,d characters%n", Collections.max(sizesOf("")));
        page.locator("#backlog").focus();
        cpu.cost("Select the next ticket", step -> console.press("ArrowDown"));
        console.press("Escape");
        cpu.cost("Scroll the backlog", step -> page.evaluate("document.querySelector('#backlog').scrollBy(0, 120)"));
        cpu.cost("Scroll the crews", step -> page.evaluate("document.querySelector('.crew-list').scrollBy(0, 120)"));
        page.mouse().move(900, 400);
        page.mouse().down();
        cpu.cost("Pan the map", step -> page.mouse().move(905 + 5 * step, 400));
        page.mouse().up();

        events.clear();
        cpu.cost("Show a new ticket", step -> {
            ROOM.stack().oms().report(district.awc(), ticket("NEW-" + step));
            page.waitForCondition(() -> !sizesOf("\"NEW-" + step + "\"").isEmpty());
        });
        System.out.println("Updates that name a new ticket, in characters: " + sizesOf("NEW-"));
    }

    private List<Integer> sizesOf(String mention) {
        return events.stream()
                .filter(event -> event.contains(mention))
                .map(String::length)
                .sorted()
                .toList();
    }

    private void grow(District district) {
        ROOM.stack().sql().transaction(() -> {
            IntStream.range(8, 2_000).forEach(n -> ROOM.stack().oms().report(district.awc(), ticket("T-" + n)));
            IntStream.range(2, 60).forEach(n -> ROOM.stack().oms().enlist(district.awc(), Crew.at("DA-" + n, spot())));
            return true;
        });
    }

    private Ticket ticket(String id) {
        TicketType type = !id.startsWith("NEW") && random.nextInt(50) == 0 ? TicketType.FPS2 : TicketType.SINGLE;
        int customers = (int) Math.exp(7 * Math.pow(random.nextDouble(), 3));
        return new Ticket(id, spot(), customers, type, Instant.now(), null);
    }

    private Position spot() {
        return new Position(42.75 + 0.35 * random.nextDouble(), -72.55 + 0.5 * random.nextDouble());
    }

    private void attach(Page opened) {
        page = opened;
        page.setViewportSize(1920, 1080);
        page.addInitScript(NOTE_WHEN_USABLE);
        devTools = page.context().newCDPSession(page);
        cpu = new PageCpu(page);
        devTools.send("Network.enable");
        devTools.on(
                "Network.eventSourceMessageReceived",
                event -> events.add(event.get("data").getAsString()));
    }

    private void load() {
        devTools.send("Network.clearBrowserCache");
        page.reload();
        Number usableAt = (Number) page.evaluate("window.usable");
        System.out.printf(
                "Usable after %,.0f ms, of which the page's thread worked %,.0f ms%n",
                usableAt.doubleValue(), cpu.busyMillis());
    }
}
