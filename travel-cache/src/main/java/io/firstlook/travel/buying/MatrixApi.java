package io.firstlook.travel.buying;

import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.travel.roads.Hop;
import java.time.Duration;
import java.util.List;

/** A service that times every pair of some origins and some destinations. Safe for use by several threads. */
public interface MatrixApi {
    /**
     * How a service wants to be used.
     *
     * @param mostPoints the most origins, and the most destinations, in one request
     * @param billed whether every pair costs money. A request then has one origin or one destination, so none is wasted.
     * @param lifetime how long a leg may be used
     */
    record Terms(TravelSource source, int mostPoints, boolean billed, Duration lifetime) {}

    /** A reply, with a row for each origin and a column for each destination. */
    interface Table {
        Quote at(int row, int column, Hop hop);
    }

    Terms terms();

    Table fetch(List<Position> origins, List<Position> destinations) throws RequestFailure, InterruptedException;
}
