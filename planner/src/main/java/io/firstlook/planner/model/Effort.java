package io.firstlook.planner.model;

/** How hard {@code lookahead} works on the routes of ordinary tickets. Emergencies, and the other policies, get the same under both. */
public enum Effort {
    /** Searches all the routes for better ones. */
    FULL,
    /** Only fits what is new into the last run's routes. It is as {@link #FULL} while a crew has neither a stop nor a route. */
    QUICK
}
