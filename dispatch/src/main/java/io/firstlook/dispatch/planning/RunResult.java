package io.firstlook.dispatch.planning;

import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.plan.Offer;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.travel.TravelTimes;
import java.util.List;

/** What one call of the planner was given, and what it gave. */
public record RunResult(Snapshot snapshot, TravelTimes times, Plan plan, List<Offer> offers) {}
