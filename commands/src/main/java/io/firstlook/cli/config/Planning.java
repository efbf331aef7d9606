package io.firstlook.cli.config;

import io.firstlook.dispatch.AwcSettings;
import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Policy;
import io.firstlook.planner.model.StalePosition;
import java.time.Duration;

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
                awc.cadence(),
                awc.staleAfter(),
                awc.feedTimeout(),
                awc.writeTimeout(),
                awc.keepEnded());
    }

    Planning {
        // The settings check themselves, and it is while a section is bound that a fault can be given its line.
        var unused = new AwcSettings(
                new PlanSettings(
                        policy, k, beta, criticalBonus, allowIdle, merge, onSite, moveThreshold, stalePosition),
                cadence,
                staleAfter,
                feedTimeout,
                writeTimeout,
                keepEnded);
    }

    AwcSettings settings() {
        var plan = new PlanSettings(
                policy, k, beta, criticalBonus, allowIdle, merge, onSite, moveThreshold, stalePosition);
        return new AwcSettings(plan, cadence, staleAfter, feedTimeout, writeTimeout, keepEnded);
    }
}
