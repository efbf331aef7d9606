package io.firstlook.travel.google;

import io.firstlook.planner.model.Position;
import io.firstlook.travel.buying.MatrixApi;
import io.firstlook.travel.buying.RequestFailure;
import java.util.List;

/** One of Google's two matrix services. */
interface GoogleEndpoint {
    /** The most elements in a request that has one origin, or one destination. */
    int longestLine();

    MatrixApi.Table fetch(List<Position> origins, List<Position> destinations)
            throws RequestFailure, InterruptedException;
}
