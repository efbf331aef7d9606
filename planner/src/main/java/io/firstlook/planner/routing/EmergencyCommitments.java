package io.firstlook.planner.routing;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Who reaches each published emergency, and when. A search trades seconds back and forth, so it may delay one, or hand it to
 * a crew that is hardly sooner, only if emergencies as a whole clearly gain.
 */
final class EmergencyCommitments {
    /** Five minutes. */
    private static final int CLEARLY = RoutingProblem.HOUR / 12;

    private static final int NOBODY = Routes.UNROUTED;

    private final RoutingProblem problem;
    private final Routes emergencies;
    private final int[] crewOf;
    private final double[] arrivalOf;

    /** Times the published jobs afresh. One that is new, or has become graver, goes where it is cheapest. */
    EmergencyCommitments(RoutingProblem problem) {
        this.problem = problem;
        emergencies = routed(problem.published());
        crewOf = new int[problem.jobs.length];
        Arrays.setAll(crewOf, emergencies::crewOf);
        var insertion = new Insertion(emergencies);
        IntStream.range(0, crewOf.length).filter(job -> crewOf[job] == NOBODY).forEach(insertion::insert);
        arrivalOf = new double[crewOf.length];
        for (int job = 0; job < crewOf.length; job++) {
            crewOf[job] = crewOf[job] == emergencies.crewOf(job) ? crewOf[job] : NOBODY;
            arrivalOf[job] = crewOf[job] == NOBODY ? 0 : emergencies.arrivalOf(job);
        }
    }

    /** Whether these routes keep the promises, or break them for a good reason. */
    boolean allow(int[][] routes) {
        Routes found = routed(routes);
        double gain = 0;
        double margin = 0;
        for (int job = 0; job < crewOf.length; job++) {
            gain += waitingCost(emergencies, job) - waitingCost(found, job);
            if (crewOf[job] != NOBODY
                    && (found.crewOf(job) == Routes.UNROUTED || !keep(job, found.crewOf(job), found.arrivalOf(job)))) {
                margin = Math.max(margin, problem.jobs[job].weight() * CLEARLY);
            }
        }
        // In a queue of emergencies driving is dear. Routes that only trade it for waiting are no better, and would
        // flicker.
        return margin == 0 || (gain >= margin && -found.costOver(emergencies.save()) >= margin / 2);
    }

    /** By crew, emergencies in an order that keeps the promises. */
    int[][] routes() {
        return Arrays.stream(emergencies.save()).map(Route::jobs).toArray(int[][]::new);
    }

    /** The same problem, in which no route may break a promise. */
    RoutingProblem binding() {
        return problem.keeping(this);
    }

    boolean keep(int job, int crew, double arrival) {
        return crewOf[job] == NOBODY || arrival <= arrivalOf[job] - (crew == crewOf[job] ? 0 : CLEARLY);
    }

    private double waitingCost(Routes routes, int job) {
        return routes.crewOf(job) == Routes.UNROUTED
                ? problem.jobs[job].weight() * RoutingProblem.LATEST * (double) problem.jobs[job].urgency()
                : problem.jobs[job].costAt(routes.arrivalOf(job));
    }

    private Routes routed(int[][] jobs) {
        var routes = new Routes(problem);
        IntStream.range(0, jobs.length).forEach(crew -> routes.set(crew, jobs[crew]));
        return routes;
    }
}
