package io.firstlook.planner.model;

/** What the OMS says that a crew is doing. */
public enum CrewStatus {
    AVAILABLE,
    EN_ROUTE,
    ON_SITE,
    CLEARED,
    OFF_SHIFT
}
