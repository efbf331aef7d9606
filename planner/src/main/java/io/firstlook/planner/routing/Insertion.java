package io.firstlook.planner.routing;

import java.util.function.IntConsumer;

/** Puts an unrouted job in its cheapest place. */
final class Insertion {
    private final Routes routes;
    private final RoutingProblem problem;
    private boolean mayPush;
    private double bestCost;
    private int bestCrew;
    private int bestPlace;
    private boolean bestPushes;

    Insertion(Routes routes) {
        this.routes = routes;
        this.problem = routes.problem;
    }

    /**
     * Returns whether the job is now routed. It may push lighter ones off the end of a full shift, if that pays once they
     * have each had a try at a place that is free.
     */
    boolean insert(int job) {
        return insert(job, this::tryEveryPlace);
    }

    /** The same among the places that {@code candidates} offers to {@link #tryPlaces}. */
    boolean insert(int job, IntConsumer candidates) {
        if (!find(job, candidates, true)) {
            return false;
        }
        Route[] saved = bestPushes ? routes.save() : null;
        Route before = routes.of(bestCrew);
        place(job);
        if (saved == null) {
            return true;
        }
        for (int pushed : before.jobs()) {
            if (routes.crewOf(pushed) == Routes.UNROUTED) {
                insertWhereFree(pushed, candidates);
            }
        }
        if (routes.costOver(saved) < 0) {
            return true;
        }
        routes.restore(saved);
        return insertWhereFree(job, candidates);
    }

    private boolean insertWhereFree(int job, IntConsumer candidates) {
        boolean found = find(job, candidates, false);
        if (found) {
            place(job);
        }
        return found;
    }

    private void place(int job) {
        routes.set(bestCrew, routes.of(bestCrew).jobsWith(job, bestPlace));
    }

    private boolean find(int job, IntConsumer candidates, boolean pushing) {
        bestCost = Double.POSITIVE_INFINITY;
        mayPush = pushing;
        candidates.accept(job);
        return bestCost < Double.POSITIVE_INFINITY;
    }

    private void tryEveryPlace(int job) {
        for (int crew = 0; crew < routes.crews(); crew++) {
            tryPlaces(job, routes.of(crew), 0, routes.of(crew).size);
        }
    }

    /** Tries the job after each of these places. It works from the last, and stops once the time on site alone would delay too much. */
    void tryPlaces(int index, Route route, int first, int last) {
        if (problem.bars(route.crew, index)) {
            return;
        }
        Job job = problem.jobs[index];
        int onSite = problem.onSite[index];
        int[] into = problem.into[index];
        int[] onward = problem.from[index];
        int end = canMakeRoom(route, index) ? first : route.size;
        int place = last;
        for (; place >= end && onSite * (route.slope[route.size] - route.slope[place]) < bestCost; place--) {
            int before = route.nodes[place];
            double arrival = route.leavesAt[place] + into[before];
            double cost = job.costAt(arrival) + problem.legCost(before, index, into[before]);
            double delay = 0;
            if (place < route.size) {
                int next = route.nodes[place + 1];
                delay = arrival + onward[next] + onSite + problem.onSite[next] - route.leavesAt[place + 1];
                cost += problem.legCost(index, next, onward[next])
                        - route.legCost[place + 1]
                        + route.delayCost(place, route.size, delay);
            }
            if (cost < bestCost
                    && arrival + onSite <= problem.limitAt(route.crew, index)
                    && keepsOrder(route, place, job)) {
                if (delay <= route.slack) {
                    note(route, place, cost, false);
                } else if (mayPush) {
                    tryPushing(route, place, index, cost, delay);
                }
            }
        }
        routes.spend(1 + last - place);
    }

    /** If not, the job may still fit at the end, by shortening the way back. */
    private boolean canMakeRoom(Route route, int job) {
        return route.size == 0
                || problem.hasTimeFor(route, job)
                || (mayPush && problem.jobs[job].outweighs(problem.jobs[route.nodes[route.size]]));
    }

    private boolean keepsOrder(Route route, int place, Job job) {
        return problem.urgencyOf(route.nodes[place]) >= job.urgency()
                && (place == route.size || problem.urgencyOf(route.nodes[place + 1]) <= job.urgency());
    }

    private void tryPushing(Route route, int place, int index, double cost, double delay) {
        Job job = problem.jobs[index];
        double pushing = 0;
        for (int last = route.size;
                last > place && route.leavesAt[last] + delay > problem.limitAt(route.crew, route.nodes[last]);
                last--) {
            Job pushed = problem.jobs[route.nodes[last]];
            if (!job.outweighs(pushed)) {
                return;
            }
            // A guess at what the job will cost elsewhere. The search keeps the result only if its true cost is good.
            pushing += (pushed.weight() + problem.prices.laterLeg() / 8) * 2 * RoutingProblem.HOUR;
            routes.spend(1);
        }
        if (cost + pushing < bestCost) {
            note(route, place, cost + pushing, true);
        }
    }

    private void note(Route route, int place, double cost, boolean pushes) {
        bestCost = cost;
        bestPushes = pushes;
        bestCrew = route.crew;
        bestPlace = place;
    }
}
