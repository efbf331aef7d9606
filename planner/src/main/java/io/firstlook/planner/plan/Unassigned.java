package io.firstlook.planner.plan;

/**
 * A ticket that no crew was given.
 *
 * @param reason stays the same from run to run while the cause does, so that the board need not be rewritten
 * @param reachable false if no crew on shift can drive there
 */
public record Unassigned(String ticket, String reason, boolean reachable) {}
