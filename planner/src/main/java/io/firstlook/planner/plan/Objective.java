package io.firstlook.planner.plan;

import java.time.Duration;

/**
 * The terms that a plan is judged by, over its proposed stops.
 *
 * @param emergencies stops that serve an FPS ticket
 * @param weight customers at the other stops, with the Critical bonus
 */
public record Objective(int stops, int emergencies, long weight, Duration driving) {}
