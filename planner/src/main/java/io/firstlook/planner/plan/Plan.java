package io.firstlook.planner.plan;

import java.util.List;
import java.util.Map;

/**
 * The answer to a snapshot. Each of its tickets stands here once: as a stop, merged into one, or unassigned.
 *
 * @param pipelines one for every crew, in the order of their ids
 * @param outlook by crew, the whole route that {@code lookahead} has in mind; empty under other policies
 */
public record Plan(
        List<Pipeline> pipelines, List<Unassigned> unassigned, Objective objective, Map<String, List<String>> outlook) {
    public Plan {
        pipelines = List.copyOf(pipelines);
        unassigned = List.copyOf(unassigned);
        outlook = Map.copyOf(outlook);
    }
}
