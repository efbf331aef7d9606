package io.firstlook.planner.routing;

/**
 * A task as the search sees it. Reaching it after t tenths of a second costs {@code weight × t + growth × t²}.
 *
 * @param urgency on a route, no job follows one of lower urgency
 */
public record Job(int urgency, double weight, double growth) {
    public double costAt(double arrival) {
        return arrival * (weight + growth * arrival);
    }

    /** What a further tenth of waiting would cost. */
    double slopeAt(double arrival) {
        return weight + 2 * growth * arrival;
    }
}
