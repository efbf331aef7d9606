package io.firstlook.planner.routing;

import java.util.Arrays;

/** The solution under search: a route for each crew, and where each job stands. It also counts the work spent on it. */
final class Routes {
    static final int UNROUTED = -1;

    final RoutingProblem problem;
    private final Route[] routes;
    private final int[] crewOf;
    private final int[] placeOf;
    private long work;

    Routes(RoutingProblem problem) {
        this.problem = problem;
        routes = new Route[problem.starts.length];
        crewOf = new int[problem.from.length];
        placeOf = new int[crewOf.length];
        Arrays.fill(crewOf, UNROUTED);
        for (int crew = 0; crew < routes.length; crew++) {
            routes[crew] = new Route(problem, crew, new int[0]);
            crewOf[problem.nodeOf(crew)] = crew;
        }
    }

    int crews() {
        return routes.length;
    }

    Route of(int crew) {
        return routes[crew];
    }

    int crewOf(int node) {
        return crewOf[node];
    }

    int placeOf(int node) {
        return placeOf[node];
    }

    double arrivalOf(int job) {
        return routes[crewOf[job]].leavesAt[placeOf[job]] - problem.onSite[job];
    }

    /** Jobs that break a rule are left unrouted. */
    void set(int crew, int[] jobs) {
        put(new Route(problem, crew, jobs));
        spend(20 + 3 * jobs.length);
    }

    Route[] save() {
        return routes.clone();
    }

    void restore(Route[] saved) {
        for (Route route : saved) {
            if (!route.equals(routes[route.crew])) {
                put(route);
            }
        }
    }

    /** How much dearer the routes are than the saved ones, with the jobs that either leaves unrouted. */
    double costOver(Route[] saved) {
        double change = 0;
        long dropped = 0;
        for (Route old : saved) {
            Route route = routes[old.crew];
            if (!route.equals(old)) {
                change += route.total() - old.total();
                dropped += old.spared - route.spared;
            }
        }
        return change + (double) dropped * problem.unroutedUnit;
    }

    /** In units of about one place tried for one job. */
    void spend(int units) {
        work += units;
    }

    long work() {
        return work;
    }

    private void put(Route route) {
        Route old = routes[route.crew];
        for (int place = 1; place <= old.size; place++) {
            if (crewOf[old.nodes[place]] == route.crew) {
                crewOf[old.nodes[place]] = UNROUTED;
            }
        }
        for (int place = 1; place <= route.size; place++) {
            crewOf[route.nodes[place]] = route.crew;
            placeOf[route.nodes[place]] = place;
        }
        routes[route.crew] = route;
    }
}
