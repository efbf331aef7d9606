package io.firstlook.planner.routing;

/**
 * Moves whole stretches of routes, which putting jobs back one by one seldom finds. Each move makes a job follow a chosen
 * node: between two crews a relocation, a swap or an exchange of tails, and within one route a shift or a reversal.
 */
final class Exchanges {
    private static final int NEAREST = 8;
    private static final int LONGEST_REVERSAL = 30;
    private static final int REST = 1 << 20;

    /** Pairs of lengths: the stretch that starts with the job, and the one that it changes places with. */
    private static final int[][] STRETCHES = {{1, 0}, {1, 1}, {2, 0}, {3, 0}, {2, 2}, {REST, REST}, {REST, 0}};

    private final Routes routes;
    private final Neighbours neighbours;
    private final Splice one;
    private final Splice other;

    Exchanges(Routes routes, Neighbours neighbours) {
        this.routes = routes;
        this.neighbours = neighbours;
        one = new Splice(routes.problem);
        other = new Splice(routes.problem);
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
        // When a crew is free matters as much as where, so a route's first job is offered to every crew.
        for (int taker = 0; taker < routes.crews(); taker++) {
            if ((taker == crew || routes.placeOf(job) == 1) && follow(job, routes.problem.nodeOf(taker))) {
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
        if (giver.crew == taker.crew) {
            return after != before && reorder(giver, before, after);
        }
        for (int[] lengths : STRETCHES) {
            int end = Math.min(giver.size, before + lengths[0]);
            int swappedEnd = Math.min(taker.size, after + lengths[1]);
            if (gains(cross(giver, before, end, taker, after, swappedEnd), giver.total() + taker.total())) {
                Route[] saved = routes.save();
                building(true);
                cross(giver, before, end, taker, after, swappedEnd);
                routes.set(giver.crew, one.jobs());
                routes.set(taker.crew, other.jobs());
                return confirm(saved);
            }
        }
        return false;
    }

    private double cross(Route giver, int before, int end, Route taker, int after, int swappedEnd) {
        routes.spend(6);
        return one.head(giver, before)
                        .then(taker, after, swappedEnd)
                        .thenRest(giver, end)
                        .cost()
                + other.head(taker, after)
                        .then(giver, before, end)
                        .thenRest(taker, swappedEnd)
                        .cost();
    }

    private boolean reorder(Route route, int before, int after) {
        int farthest = after < before ? route.size : after;
        // The place before the stretch stands for a reversal.
        for (int end = before; end <= Math.min(farthest, before + LONGEST_REVERSAL); end++) {
            if (gains(rearrange(route, before, end, after), route.total())) {
                Route[] saved = routes.save();
                building(true);
                rearrange(route, before, end, after);
                routes.set(route.crew, one.jobs());
                return confirm(saved);
            }
        }
        return false;
    }

    private double rearrange(Route route, int before, int end, int after) {
        routes.spend(4);
        if (end == before) {
            if (after > before || before - after > LONGEST_REVERSAL) {
                return Double.POSITIVE_INFINITY;
            }
            routes.spend(before - after);
            one.head(route, after).thenReversed(route, after, before + 1).thenRest(route, before + 1);
        } else if (after < before) {
            one.head(route, after)
                    .then(route, before, end)
                    .then(route, after, before)
                    .thenRest(route, end);
        } else {
            one.head(route, before)
                    .then(route, end, after)
                    .then(route, before, end)
                    .thenRest(route, after);
        }
        return one.cost();
    }

    /** The margin keeps rounding from passing for a gain. */
    private static boolean gains(double cost, double present) {
        return cost < present - 1e-9 * Math.abs(present);
    }

    /** A splice does not know which jobs a crew may not have, so the routes as built have the last word. */
    private boolean confirm(Route[] saved) {
        building(false);
        if (routes.costOver(saved) < 0) {
            return true;
        }
        routes.restore(saved);
        return false;
    }

    private void building(boolean building) {
        one.building(building);
        other.building(building);
    }
}
