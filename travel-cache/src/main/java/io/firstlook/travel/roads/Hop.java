package io.firstlook.travel.roads;

import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.plan.Stop;

/** An ordered pair of points. The way back is another hop. */
public record Hop(Position from, Position to) {
    public static Hop of(Place from, Place to) {
        return new Hop(from.position(), to.position());
    }

    public static Hop of(Stop stop) {
        return new Hop(stop.from().position(), stop.position());
    }

    public double straightMetres() {
        return from.metresTo(to);
    }
}
