package io.firstlook.cli.config;

import io.firstlook.dispatch.AwcSettings;
import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Policy;
import io.firstlook.planner.model.Skills;
import io.firstlook.planner.model.StalePosition;
import io.firstlook.planner.model.TicketType;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** A {@code planning} section: the planner's and the dispatcher's settings side by side. */
record Planning(
        Policy policy,
        int k,
        double beta,
        int criticalBonus,
        boolean allowIdle,
        boolean merge,
        Duration onSite,
        Duration moveThreshold,
        StalePosition stalePosition,
        Map<TicketType, Set<String>> needs,
        Duration cadence,
        Duration staleAfter,
        Duration feedTimeout,
        Duration writeTimeout,
        Duration keepEnded) {
    static Planning of(AwcSettings awc) {
        PlanSettings plan = awc.plan();
        return new Planning(
                plan.policy(),
                plan.k(),
                plan.beta(),
                plan.criticalBonus(),
                plan.allowIdle(),
                plan.merge(),
                plan.onSite(),
                plan.moveThreshold(),
                plan.stalePosition(),
                plan.needs(),
                awc.cadence(),
                awc.staleAfter(),
                awc.feedTimeout(),
                awc.writeTimeout(),
                awc.keepEnded());
    }

    Planning {
        // A class's skills may also be written as one text, as in a file.
        needs = needs.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, type -> Skills.parse(String.join(",", type.getValue()))));
        // The settings check themselves, and it is while a section is bound that a fault can be given its line.
        var unused = new AwcSettings(
                new PlanSettings(
                        policy,
                        k,
                        beta,
                        criticalBonus,
                        allowIdle,
                        merge,
                        onSite,
                        moveThreshold,
                        stalePosition,
                        needs,
                        Map.of(),
                        Map.of(),
                        0),
                cadence,
                staleAfter,
                feedTimeout,
                writeTimeout,
                keepEnded);
    }

    AwcSettings settings() {
        var plan = new PlanSettings(
                policy,
                k,
                beta,
                criticalBonus,
                allowIdle,
                merge,
                onSite,
                moveThreshold,
                stalePosition,
                needs,
                Map.of(),
                Map.of(),
                0);
        return new AwcSettings(plan, cadence, staleAfter, feedTimeout, writeTimeout, keepEnded);
    }
}
