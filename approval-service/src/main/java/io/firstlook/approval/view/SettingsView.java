package io.firstlook.approval.view;

import io.firstlook.dispatch.AwcSettings;
import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Policy;

/** The settings that an operator sees. */
public record SettingsView(
        Policy policy, double beta, int k, long cadenceSeconds, long staleAfterSeconds, double onSiteMinutes) {
    public static SettingsView of(AwcSettings settings) {
        PlanSettings plan = settings.plan();
        return new SettingsView(
                plan.policy(),
                plan.beta(),
                plan.k(),
                settings.cadence().toSeconds(),
                settings.staleAfter().toSeconds(),
                Units.minutes(plan.onSite()));
    }
}
