package io.firstlook.replay.measure;

import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import io.firstlook.replay.play.Visit;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How much the crews get in one another's way. */
final class Interference {
    /** Two drives this close in time count as made together. */
    private static final Duration TOLERANCE = Duration.ofMinutes(30);

    private static final double CELL_METRES = 200;

    private record Cell(String awc, long north, long east) {}

    private Interference() {}

    /** Pairs of drives by two crews of one AWC that are made together and whose straight lines cross. */
    static int crossovers(List<Visit> visits) {
        List<Visit> drives =
                visits.stream().sorted(Comparator.comparing(Visit::departedAt)).toList();
        int crossovers = 0;
        for (int i = 0; i < drives.size(); i++) {
            Visit one = drives.get(i);
            Instant last = one.arrivedAt().plus(TOLERANCE);
            for (int j = i + 1; j < drives.size() && !drives.get(j).departedAt().isAfter(last); j++) {
                Visit other = drives.get(j);
                if (one.awc().equals(other.awc())
                        && !one.crew().equals(other.crew())
                        && splits(one, other)
                        && splits(other, one)) {
                    crossovers++;
                }
            }
        }
        return crossovers;
    }

    /** Of the grid cells that any crew drove through, the share that several crews did. */
    static double overlapIndex(List<Visit> visits) {
        Map<Cell, Set<String>> crews = new HashMap<>();
        for (Visit visit : visits) {
            List<Position> route = visit.route();
            for (int i = 1; i < route.size(); i++) {
                cells(visit.awc(), route.get(i - 1), route.get(i))
                        .forEach(cell -> crews.computeIfAbsent(cell, key -> new HashSet<>())
                                .add(visit.crew()));
            }
        }
        return crews.values().stream()
                .mapToInt(inCell -> inCell.size() > 1 ? 1 : 0)
                .average()
                .orElse(0);
    }

    /** Trips to a site that a crew had already been to, for the same ticket or for a duplicate of it. */
    static int revisits(List<Visit> inOrder) {
        return (int) IntStream.range(0, inOrder.size())
                .filter(i -> inOrder.subList(0, i).stream()
                        .anyMatch(earlier ->
                                sameSite(earlier.ticket(), inOrder.get(i).ticket())))
                .count();
    }

    private static boolean sameSite(Ticket one, Ticket other) {
        // The cheap test spares most pairs the great circle.
        return Math.abs(one.position().lat() - other.position().lat()) * Position.METRES_A_DEGREE
                        <= Ticket.SAME_DEVICE_METRES
                && one.duplicates(other);
    }

    /** Whether the other drive starts on one side of this one and ends on the other. Sharing a yard is no crossing. */
    private static boolean splits(Visit drive, Visit other) {
        return side(drive, other.route().get(0)) * side(drive, other.ticket().position()) < 0;
    }

    private static double side(Visit drive, Position point) {
        Position from = drive.route().get(0);
        Position to = drive.ticket().position();
        return Math.signum((to.lon() - from.lon()) * (point.lat() - from.lat())
                - (to.lat() - from.lat()) * (point.lon() - from.lon()));
    }

    private static Stream<Cell> cells(String awc, Position from, Position to) {
        int steps = 1 + (int) (2 * from.metresTo(to) / CELL_METRES);
        return IntStream.rangeClosed(0, steps).mapToObj(step -> {
            double lat = from.lat() + (to.lat() - from.lat()) * step / steps;
            double lon = from.lon() + (to.lon() - from.lon()) * step / steps;
            long north = Math.round(lat * Position.METRES_A_DEGREE / CELL_METRES);
            double width = Math.cos(Math.toRadians(north * CELL_METRES / Position.METRES_A_DEGREE));
            return new Cell(awc, north, Math.round(lon * width * Position.METRES_A_DEGREE / CELL_METRES));
        });
    }
}
