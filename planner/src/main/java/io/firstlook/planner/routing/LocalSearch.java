package io.firstlook.planner.routing;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tries the {@link Move}s that would make a job follow one of its neighbours. Putting jobs back one by one seldom finds them. */
final class LocalSearch {
    private static final int NEAREST = 6;
    private static final int WORK_WITHIN = 4;
    private static final int WORK_BETWEEN = 6;

    /** In the order that they are tried. */
    private static final List<Move> BETWEEN_ROUTES = List.of(
            new Move.Relocate(1),
            new Move.Swap(1),
            new Move.Relocate(2),
            new Move.Relocate(3),
            new Move.Swap(2),
            new Move.TwoOptStar(),
            new Move.Relocate(Move.Relocate.TAIL));

    private static final List<Move> WITHIN_A_ROUTE = Stream.<Move>concat(
                    Stream.of(new Move.TwoOpt()),
                    IntStream.rangeClosed(1, Move.LONGEST).mapToObj(Move.OrOpt::new))
            .toList();

    private final Routes routes;
    private final Neighbours neighbours;
    private final Splice given;
    private final Splice taken;

    LocalSearch(Routes routes, Neighbours neighbours) {
        this.routes = routes;
        this.neighbours = neighbours;
        given = new Splice(routes.problem);
        taken = new Splice(routes.problem);
    }

    /** Makes the first move for this job that gains, if there is one. */
    boolean improve(int job) {
        int crew = routes.crewOf(job);
        if (crew == Routes.UNROUTED) {
            return false;
        }
        int[] nearest = neighbours.of(job);
        for (int i = 0; i < Math.min(NEAREST, nearest.length); i++) {
            if (routes.crewOf(nearest[i]) != Routes.UNROUTED && follow(job, nearest[i])) {
                return true;
            }
        }
        // When a crew is free matters as much as where, so a first job that would be proposed is offered to every crew.
        boolean first = routes.placeOf(job) == 1 && routes.problem.starts[crew].room() > 0;
        for (int taker = 0; taker < routes.crews(); taker++) {
            if ((taker == crew || first) && follow(job, routes.problem.nodeOf(taker))) {
                return true;
            }
        }
        return false;
    }

    private boolean follow(int job, int node) {
        Route giver = routes.of(routes.crewOf(job));
        Route taker = routes.of(routes.crewOf(node));
        int before = routes.placeOf(job) - 1;
        int after = routes.placeOf(node);
        boolean within = giver.crew == taker.crew;
        if (within && after == before) {
            return false;
        }
        List<Move> moves = within ? WITHIN_A_ROUTE : BETWEEN_ROUTES;
        // A stretch that moves along its route ends with the route, or at the node.
        int count = within ? 1 + Math.min(Move.LONGEST, (after < before ? giver.size : after) - before) : moves.size();
        int twin = routes.problem.twins[taker.crew];
        if (taker.size == 0 && twin >= 0 && routes.of(twin).size == 0 && routes.problem.urgencyOf(job) == 0) {
            // Its twin has just been priced for these moves. An emergency's are often built and undone as well.
            routes.spend(WORK_BETWEEN * count);
            return false;
        }
        double present = giver.total() + (within ? 0 : taker.total());
        for (int i = 0; i < count; i++) {
            Move move = moves.get(i);
            routes.spend(within ? WORK_WITHIN : WORK_BETWEEN);
            // The margin keeps rounding from passing for a gain.
            if (move.splice(giver, before, given, taker, after, taken) < present - 1e-9 * Math.abs(present)
                    && make(move, giver, before, taker, after)) {
                return true;
            }
        }
        return false;
    }

    /** A splice does not know every rule, so the routes as built have the last word. */
    private boolean make(Move move, Route giver, int before, Route taker, int after) {
        Route[] saved = routes.save();
        building(true);
        move.splice(giver, before, given, taker, after, taken);
        building(false);
        routes.set(giver.crew, given.jobs());
        if (taker.crew != giver.crew) {
            routes.set(taker.crew, taken.jobs());
        }
        if (routes.costOver(saved) < 0) {
            return true;
        }
        routes.restore(saved);
        return false;
    }

    private void building(boolean building) {
        given.building(building);
        taken.building(building);
    }
}
