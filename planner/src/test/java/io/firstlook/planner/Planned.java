package io.firstlook.planner;

import io.firstlook.planner.plan.Pipeline;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.plan.Stop;
import io.firstlook.planner.plan.Unassigned;
import java.util.List;

/** A plan, looked up by crew and ticket. */
record Planned(Plan plan) {
    Pipeline pipeline(String crew) {
        return plan.pipelines().stream()
                .filter(each -> each.crew().equals(crew))
                .findFirst()
                .orElseThrow();
    }

    List<String> lineOf(String crew) {
        return pipeline(crew).line();
    }

    Stop stop(String ticket) {
        return plan.pipelines().stream()
                .flatMap(pipeline -> pipeline.stops().stream())
                .filter(stop -> stop.tickets().contains(ticket))
                .findFirst()
                .orElseThrow();
    }

    Unassigned unassigned(String ticket) {
        return plan.unassigned().stream()
                .filter(each -> each.ticket().equals(ticket))
                .findFirst()
                .orElseThrow();
    }

    List<List<String>> lines() {
        return plan.pipelines().stream().map(Pipeline::line).toList();
    }
}
