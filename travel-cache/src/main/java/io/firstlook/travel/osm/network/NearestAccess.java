package io.firstlook.travel.osm.network;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds how near a crew can get to a point. On a closed stretch that is the nearest edge of the closure. On a one-way road
 * that is a dead end, by a closure or on the map, it is the last junction with a way out.
 */
final class NearestAccess {
    /** A junction that can be walked to, and the arc that leads there. */
    private record Step(int arc, double metres, boolean crossedClosure) {}

    private final RoadMap map;
    private final PassableGraph passable;
    private final RoadGraph graph;
    private final Snapper.Snapped point;
    private final @Nullable ClosedStretch cut;
    private final boolean enclosed;

    private NearestAccess(RoadMap map, PassableGraph passable, Snapper.Snapped point) {
        this.map = map;
        this.passable = passable;
        this.graph = map.graph;
        this.point = point;
        this.cut = passable.cutOf(point.road());
        this.enclosed = cut != null && cut.covers(point.along());
    }

    static AccessPoint to(Snapper.Snapped point, RoadMap map, PassableGraph passable) {
        return new NearestAccess(map, passable, point).stand();
    }

    private AccessPoint stand() {
        RoadPoint spot = cut == null
                ? RoadPoint.on(graph, point.road(), point.along())
                : RoadPoint.onStub(graph, point.road(), point.along(), point.along() <= cut.from());
        if (!enclosed && passable.serves(spot)) {
            return standAt(spot, 0);
        }
        return walk(spot).map(this::standAfter).orElseGet(() -> standAt(spot, 0));
    }

    /** Only a point that is itself in a closure is walked to through one. What lies behind a closure is cut off. */
    private Optional<Step> walk(RoadPoint spot) {
        Queue<Step> frontier =
                new PriorityQueue<>(Comparator.comparingDouble(Step::metres).thenComparingInt(Step::arc));
        double length = graph.metres(point.road());
        if (enclosed || spot.joinsEnd()) {
            frontier.add(new Step(2 * point.road(), length * (1 - point.along()), enclosed));
        }
        if (enclosed || spot.joinsStart()) {
            frontier.add(new Step(2 * point.road() + 1, length * point.along(), enclosed));
        }
        BitSet reached = new BitSet();
        while (!frontier.isEmpty()) {
            Step step = frontier.remove();
            int junction = graph.head(step.arc());
            if (passable.isInDistrict(junction)) {
                return Optional.of(step);
            }
            if (!reached.get(junction)) {
                reached.set(junction);
                frontier.addAll(stepsFrom(junction, step.metres()));
            }
        }
        return Optional.empty();
    }

    private List<Step> stepsFrom(int junction, double metres) {
        return IntStream.range(graph.firstExit(junction), graph.firstExit(junction + 1))
                .map(graph::arcOf)
                .filter(arc -> enclosed || !passable.isClosed(arc / 2))
                .mapToObj(arc -> new Step(arc, metres + graph.metres(arc / 2), passable.isClosed(arc / 2)))
                .toList();
    }

    private AccessPoint standAfter(Step last) {
        int road = last.arc() / 2;
        boolean atStart = last.arc() % 2 == 1;
        ClosedStretch crossed = last.crossedClosure() ? requireNonNull(passable.cutOf(road)) : ClosedStretch.WHOLE;
        double along = atStart ? crossed.from() : crossed.to();
        double drivable = graph.metres(road) * (atStart ? along : 1 - along);
        return standAt(RoadPoint.onStub(graph, road, along, atStart), last.metres() - drivable);
    }

    private AccessPoint standAt(RoadPoint spot, double shortMetres) {
        int component = point.onIsland() ? AccessPoint.ACROSS_WATER : passable.componentOf(spot);
        boolean byClosure = enclosed || map.open.serves(RoadPoint.on(graph, point.road(), point.along()));
        return byClosure
                ? new AccessPoint(spot, component, point.metresAway(), shortMetres, point.acrossWater())
                : new AccessPoint(spot, component, point.metresAway() + shortMetres, 0, point.acrossWater());
    }
}
