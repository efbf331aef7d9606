package io.firstlook.system.oms;

import io.firstlook.dispatch.output.Assignment;
import io.firstlook.dispatch.output.Assignment.LineWrite;
import io.firstlook.planner.model.CrewStatus;
import java.time.Instant;
import java.util.List;

/** Writes as dispatch would send them. In a line, stops are parted by spaces and a stop's duplicates by a plus. */
final class Writes {
    private Writes() {}

    static Assignment group(long sequence, LineWrite... lines) {
        return new Assignment("KEENE", sequence, "p1", "pat", Instant.now().plusSeconds(120), List.of(lines), 0);
    }

    static LineWrite line(String crew, String from, String to, long revision) {
        List<List<String>> stops =
                words(to).stream().map(stop -> List.of(stop.split("\\+", -1))).toList();
        return new LineWrite(crew, words(from), revision, CrewStatus.AVAILABLE, stops);
    }

    private static List<String> words(String text) {
        return text.isEmpty() ? List.of() : List.of(text.split(" ", -1));
    }
}
