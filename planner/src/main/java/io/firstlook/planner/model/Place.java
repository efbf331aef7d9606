package io.firstlook.planner.model;

/**
 * One end of a leg.
 *
 * @param id the crew or ticket that stands there. A travel matrix looks legs up by it; road providers use the position.
 */
public record Place(String id, Position position) {}
