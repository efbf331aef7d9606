package io.firstlook.system.console;

import com.google.gson.JsonObject;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Page;
import java.util.function.IntConsumer;

/** The CPU time of a page's thread: script, style, layout and paint. */
final class PageCpu {
    private static final int REPEATS = 20;

    private final Page page;
    private final CDPSession devTools;

    PageCpu(Page page) {
        this.page = page;
        devTools = page.context().newCDPSession(page);
        var inCpuTime = new JsonObject();
        inCpuTime.addProperty("timeDomain", "threadTicks");
        devTools.send("Performance.enable", inCpuTime);
    }

    /** Prints the mean of several steps. */
    void cost(String act, IntConsumer step) {
        double before = busyMillis();
        for (int i = 0; i < REPEATS; i++) {
            step.accept(i);
            page.evaluate(MapView.NEXT_FRAME);
        }
        System.out.printf("%s: %.1f ms of the page's thread%n", act, (busyMillis() - before) / REPEATS);
    }

    /** Since the page was loaded. */
    double busyMillis() {
        return devTools.send("Performance.getMetrics").getAsJsonArray("metrics").asList().stream()
                .map(metric -> metric.getAsJsonObject())
                .filter(metric -> metric.get("name").getAsString().equals("TaskDuration"))
                .mapToDouble(metric -> 1000 * metric.get("value").getAsDouble())
                .sum();
    }
}
