package io.firstlook.approval.view;

import io.firstlook.planner.plan.Objective;

/** The terms that a plan is judged by. */
public record ObjectiveView(int stops, int emergencies, long weight, double drivingMinutes) {
    public static ObjectiveView of(Objective objective) {
        return new ObjectiveView(
                objective.stops(), objective.emergencies(), objective.weight(), Units.minutes(objective.driving()));
    }
}
