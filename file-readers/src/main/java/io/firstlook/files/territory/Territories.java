package io.firstlook.files.territory;

import io.firstlook.planner.model.Position;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** The configured AWCs. An AWC need not be listed here to be planned. */
public final class Territories {
    public static final Territories NONE = new Territories(List.of());

    /** Crews help out across a border, and feeders cross it, so a little way outside is no fault. */
    private static final int BEYOND_BOUNDARY_METRES = 50_000;

    /** The furthest that a ticket can be from the crews of an AWC with no boundary. */
    public static final int FROM_CREWS_METRES = 1_000_000;

    private final SortedMap<String, Territory> byId = new TreeMap<>();

    public Territories(List<Territory> territories) {
        for (Territory territory : territories) {
            if (byId.put(territory.id(), territory) != null) {
                throw new IllegalArgumentException("AWC " + territory.id() + " is listed twice");
            }
        }
    }

    /** In alphabetical order. */
    public Set<String> ids() {
        return Collections.unmodifiableSet(byId.keySet());
    }

    public Optional<Position> yard(String awc) {
        return Optional.ofNullable(byId.get(awc)).map(Territory::yard);
    }

    public Optional<Boundary> boundary(String awc) {
        return Optional.ofNullable(byId.get(awc)).map(Territory::boundary);
    }

    /**
     * The AWC whose boundary holds the position: the first by id where they overlap. Boundaries leave slivers between
     * them, so a position in none goes to the nearest, unless that is far.
     */
    public Optional<String> at(Position position) {
        String nearest = null;
        double least = BEYOND_BOUNDARY_METRES;
        for (Territory territory : byId.values()) {
            Boundary boundary = territory.boundary();
            double metres = boundary == null ? Double.POSITIVE_INFINITY : boundary.metresTo(position);
            if (metres < least) {
                least = metres;
                nearest = territory.id();
            }
        }
        return Optional.ofNullable(nearest);
    }

    /** Why the position cannot be in this AWC, judged by its boundary, else its yard. It reads on from "ticket T1 ". */
    public Optional<String> farOutside(String awc, Position position) {
        return farOutside(awc, position, List.of());
    }

    /** The same, but an AWC with no boundary is judged by where its crews are, if it has any. */
    public Optional<String> farOutside(String awc, Position position, Collection<Position> crews) {
        Optional<Boundary> boundary = boundary(awc);
        if (boundary.isPresent()) {
            return beyond(
                    BEYOND_BOUNDARY_METRES, boundary.get()::metresTo, position, "outside the " + awc + " boundary");
        }
        Collection<Position> marks = crews.isEmpty() ? yard(awc).stream().toList() : crews;
        if (marks.isEmpty() || marks.stream().anyMatch(mark -> mark.metresTo(position) <= FROM_CREWS_METRES)) {
            return Optional.empty();
        }
        return beyond(
                FROM_CREWS_METRES,
                from -> marks.stream().mapToDouble(from::metresTo).min().orElseThrow(),
                position,
                "from the " + awc + (crews.isEmpty() ? " yard" : " crews"));
    }

    private static Optional<String> beyond(
            int limit, ToDoubleFunction<Position> distance, Position position, String what) {
        double metres = distance.applyAsDouble(position);
        if (metres <= limit) {
            return Optional.empty();
        }
        String question = "Are its position and its AWC right?";
        if (Math.abs(position.lon()) <= 90
                && distance.applyAsDouble(new Position(position.lon(), position.lat())) <= limit) {
            question = "Are lat and lon swapped?";
        } else if (distance.applyAsDouble(new Position(position.lat(), -position.lon())) <= limit) {
            question = "Has lon the wrong sign?";
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "lies %,.0f km %s (lat %s, lon %s). %s",
                metres / 1000,
                what,
                position.lat(),
                position.lon(),
                question));
    }
}
