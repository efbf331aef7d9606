package io.firstlook.oms.mirror;

import static java.util.Objects.requireNonNull;

import io.firstlook.files.territory.Territories;
import io.firstlook.planner.model.Position;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Where each AWC's crews are, which shows up a ticket with swapped coordinates where no yard or boundary does. */
final class CrewAnchors {
    private final Territories territories;
    private final Map<String, String> awcOfCrew = new HashMap<>();
    private final Map<String, Map<String, Position>> byAwc = new HashMap<>();

    /** For each AWC in which a crew has come, gone or moved far, roughly where its crews were at the last {@link #refresh}. */
    private final Map<String, Set<Position>> before = new HashMap<>();

    CrewAnchors(Territories territories) {
        this.territories = territories;
    }

    /** Takes what dispatch was last told of a crew. */
    void note(String crew, @Nullable LastSent sent) {
        String awc = sent == null ? null : sent.awc();
        Position at = sent == null || sent.trail() == null
                ? null
                : sent.trail().anchor().position();
        Position last = byAwc.getOrDefault(awc, Map.of()).get(crew);
        if (at != null && last != null && degrees(at).equals(degrees(last))) {
            requireNonNull(byAwc.get(awc)).put(crew, at);
            return;
        }
        String old = awcOfCrew.remove(crew);
        if (old != null) {
            touch(old).remove(crew);
        }
        if (awc != null
                && at != null
                && territories.yard(awc).isEmpty()
                && territories.boundary(awc).isEmpty()) {
            awcOfCrew.put(crew, awc);
            touch(awc).put(crew, at);
        }
    }

    /** A view. It is empty for an AWC with a yard or a boundary. */
    Collection<Position> of(String awc) {
        return byAwc.getOrDefault(awc, Map.of()).values();
    }

    /** Returns the AWCs whose crews have come, gone or moved so far that their tickets must be judged again. */
    Set<String> refresh() {
        Set<String> changed = before.keySet().stream()
                .filter(awc -> !degreesIn(awc).equals(before.get(awc)))
                .collect(Collectors.toSet());
        before.clear();
        return changed;
    }

    private Map<String, Position> touch(String awc) {
        before.computeIfAbsent(awc, this::degreesIn);
        return byAwc.computeIfAbsent(awc, id -> new HashMap<>());
    }

    private Set<Position> degreesIn(String awc) {
        return of(awc).stream().map(CrewAnchors::degrees).collect(Collectors.toSet());
    }

    private static Position degrees(Position at) {
        return new Position(Math.rint(at.lat()), Math.rint(at.lon()));
    }
}
