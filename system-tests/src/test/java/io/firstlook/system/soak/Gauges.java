package io.firstlook.system.soak;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Page;
import io.firstlook.dispatch.state.Entry;
import io.firstlook.schemas.Format;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.client.LogReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads what a running demo and the pages on it hold. */
final class Gauges implements AutoCloseable {
    static final String HEAP = "Live heap, KiB";
    static final String MARKERS = "Markers";

    private final long pid;
    private final Topics topics;
    private final List<CDPSession> pages;
    private final LogReader changelog;
    private final Map<String, byte[]> state = new HashMap<>();

    Gauges(long pid, Topics topics, List<Page> open) {
        this.pid = pid;
        this.topics = topics;
        pages = open.stream().map(page -> page.context().newCDPSession(page)).toList();
        changelog = new LogReader(topics.settings(), topics.changelog());
    }

    /** Collects the garbage first. */
    Map<String, Long> read() throws IOException {
        changelog.readToEnd(record -> state.compute(new String(record.key(), UTF_8), (key, old) -> record.value()));
        List<byte[]> working =
                state.values().stream().filter(entry -> !isMarker(entry)).toList();

        Map<String, Long> figures = new LinkedHashMap<>();
        figures.put(HEAP, Long.parseLong(jcmd("GC.class_histogram").replaceFirst("(?s).*\\s(\\d+)\\s*", "$1")) >> 10);
        figures.put(
                "Threads",
                jcmd("Thread.print")
                        .lines()
                        .filter(line -> line.startsWith("\""))
                        .count());
        figures.put(MARKERS, (long) state.size() - working.size());
        figures.put(
                "Other state, KiB",
                working.stream().mapToLong(entry -> entry.length).sum() >> 10);
        figures.put("Pages' heap, KiB", ofPages("Runtime.getHeapUsage", "usedSize") >> 10);
        figures.put("Pages' nodes", ofPages("Memory.getDOMCounters", "nodes"));
        figures.put("Pages' listeners", ofPages("Memory.getDOMCounters", "jsEventListeners"));
        return figures;
    }

    @Override
    public void close() {
        changelog.close();
    }

    private boolean isMarker(byte[] entry) {
        return topics.decode(Format.STATE, entry) instanceof Entry.TicketEntry ticket && ticket.ending() != null;
    }

    /** A page goes on drawing, so its garbage is collected just before each reading. */
    private long ofPages(String method, String figure) {
        long sum = 0;
        for (CDPSession page : pages) {
            page.send("HeapProfiler.collectGarbage");
            sum += page.send(method).get(figure).getAsLong();
        }
        return sum;
    }

    private String jcmd(String command) throws IOException {
        String tool = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        return new String(
                new ProcessBuilder(tool, String.valueOf(pid), command)
                        .start()
                        .getInputStream()
                        .readAllBytes(),
                UTF_8);
    }
}
