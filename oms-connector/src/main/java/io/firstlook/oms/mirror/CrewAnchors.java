package io.firstlook.oms.mirror;

import io.firstlook.planner.model.Position;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where each AWC's crews are, which shows up a ticket with swapped coordinates where no yard or boundary does. */
final class CrewAnchors {
    private final Map<String, LastSent> byCrew = new HashMap<>();
    private Map<String, List<Position>> byAwc = Map.of();

    /** Takes what dispatch was last told of a crew. It counts from the next {@link #refresh}. */
    void note(String crew, @Nullable LastSent sent) {
        byCrew.compute(crew, (id, old) -> sent);
    }

    List<Position> of(String awc) {
        return byAwc.getOrDefault(awc, List.of());
    }

    /** Returns the AWCs whose crews have come, gone or moved so far that their tickets must be judged again. */
    Set<String> refresh() {
        Map<String, List<Position>> before = byAwc;
        byAwc = new HashMap<>();
        for (LastSent sent : byCrew.values()) {
            if (sent.awc() != null && sent.trail() != null) {
                byAwc.computeIfAbsent(sent.awc(), awc -> new ArrayList<>())
                        .add(sent.trail().anchor().position());
            }
        }
        return Stream.concat(before.keySet().stream(), byAwc.keySet().stream())
                .filter(awc -> !degrees(before.getOrDefault(awc, List.of())).equals(degrees(of(awc))))
                .collect(Collectors.toSet());
    }

    private static Set<Position> degrees(List<Position> anchors) {
        return anchors.stream()
                .map(at -> new Position(Math.rint(at.lat()), Math.rint(at.lon())))
                .collect(Collectors.toSet());
    }
}
