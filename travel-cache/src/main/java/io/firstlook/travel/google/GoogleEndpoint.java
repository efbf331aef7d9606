package io.firstlook.travel.google;

import io.firstlook.planner.model.Position;
import io.firstlook.travel.buying.Quote;
import io.firstlook.travel.buying.RequestFailure;
import java.util.List;

/** One of Google's two matrix services. */
interface GoogleEndpoint extends AutoCloseable {
    /** The most elements in a request that has one origin, or one destination. */
    int longestLine();

    Quote[][] fetch(List<Position> origins, List<Position> destinations) throws RequestFailure, InterruptedException;

    @Override
    default void close() {}
}
