package io.firstlook.travel.buying;

import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.plan.Unassigned;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How many legs one backlog may cost. Matching settles well within it. A search with no exact optimum can be lured on by hope
 * for ever, and this stops it.
 */
final class LegBudget {
    private static final int BILLED_LEGS_A_STOP = 45;
    private static final int FREE_LEGS_A_STOP = 300;
    private static final int FEWEST_STOPS = 10;

    private final int legsAStop;
    private Set<String> backlog = Set.of();
    private int stops;
    private int spent;

    LegBudget(boolean billed) {
        legsAStop = billed ? BILLED_LEGS_A_STOP : FREE_LEGS_A_STOP;
    }

    /** Starts afresh if the plan is of another backlog than the last, and says whether it is. */
    boolean renewFor(Plan plan) {
        Set<String> tickets = Stream.concat(
                        plan.stops().flatMap(stop -> stop.tickets().stream()),
                        plan.unassigned().stream().map(Unassigned::ticket))
                .collect(Collectors.toSet());
        stops = Math.max(FEWEST_STOPS, plan.objective().stops());
        if (tickets.equals(backlog)) {
            return false;
        }
        backlog = tickets;
        renew();
        return true;
    }

    void renew() {
        spent = 0;
    }

    void spend(int legs) {
        spent += legs;
    }

    /** Whether to go on looking for a better plan. */
    boolean coversRivals() {
        return spent < legsAStop * stops;
    }

    /** Whether to go on timing the plan that there is. */
    boolean coversChosenLegs() {
        return spent < 2 * legsAStop * stops;
    }
}
