package io.firstlook.system.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import java.util.ArrayList;
import java.util.List;

/** The dispatch screen as an operator meets it. */
record Console(Page page) {
    Locator button(String name) {
        return page.getByRole(
                AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    /** The texts of those elements that have no room for all of it. */
    List<String> cutShort(String selector) {
        var texts = (List<?>) page.locator(selector)
                .evaluateAll(
                        "all => all.filter(each => each.scrollWidth > each.clientWidth).map(each => each.textContent)");
        return texts.stream().map(String.class::cast).toList();
    }

    void goToOverview() {
        page.getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName("Overview"))
                .click();
    }

    Locator field(String label) {
        return page.getByLabel(label, new Page.GetByLabelOptions().setExact(true));
    }

    Locator proposal() {
        return page.locator(".proposal");
    }

    Locator publishButton() {
        return page.locator(".publish");
    }

    Locator banners() {
        return page.locator(".banners");
    }

    Locator emergencies() {
        return field("Emergencies");
    }

    Locator messages() {
        return field("Messages");
    }

    Locator dialog() {
        return page.getByRole(AriaRole.DIALOG);
    }

    Locator crew(String id) {
        return page.locator(".crew[data-crew='" + id + "']");
    }

    Locator stop(String ticket) {
        return page.locator(".crew [data-place][data-ticket='" + ticket + "']");
    }

    Locator waiting(String ticket) {
        return page.locator("#backlog [data-ticket='" + ticket + "']");
    }

    void press(String... keys) {
        for (String key : keys) {
            page.keyboard().press(key);
        }
    }

    void selectCrew(String id) {
        crew(id).locator(".crew-name").click();
    }

    /** Selects a stop, and gives where the map rings it. */
    BoundingBox onMap(String ticket) {
        stop(ticket).click();
        return page.locator(".handle[data-ticket='" + ticket + "']").boundingBox();
    }

    /** Waits until the crew shows these stops: the proposed ones if it has any, else the published ones. */
    void expectLine(String crew, String... tickets) {
        assertThat(crew(crew).locator("[data-place] .name")).hasText(tickets);
    }

    /** With the one key, and until the OMS has it. */
    void publish() {
        assertThat(publishButton()).isEnabled();
        String title = proposal().locator("h2").innerText();
        press("p");
        assertThat(messages()).containsText(title.replace("Proposal", "Published") + " for");
    }

    /** Presses the key, and holds the request in the browser, as a slow network would. */
    Route publishAndHold() {
        List<Route> held = new ArrayList<>();
        page.route("**/publish", route -> {
            held.add(route);
            if (held.size() > 1) {
                route.resume();
            }
        });
        assertThat(publishButton()).isEnabled();
        press("p");
        page.waitForCondition(() -> !held.isEmpty());
        return held.get(0);
    }

    /** Publishes, and waits until nothing more is proposed. */
    void publishAll() {
        publish();
        assertThat(proposal()).containsText("The plan is up to date");
    }

    void confirm(String label) {
        dialog().getByRole(AriaRole.BUTTON, new Locator.GetByRoleOptions().setName(label))
                .click();
        assertThat(dialog()).hasCount(0);
    }
}
