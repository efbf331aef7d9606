package io.firstlook.approval.view.control;

import io.firstlook.approval.view.Units;
import io.firstlook.dispatch.control.AwcSettings;
import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Policy;
import io.firstlook.planner.model.TicketType;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;

/** The settings that an operator sees. */
public record SettingsView(
        Policy policy,
        double beta,
        int k,
        long cadenceSeconds,
        long staleAfterSeconds,
        double onSiteMinutes,
        Map<String, Double> onSiteMinutesByClass,
        Map<String, Double> targetMinutes,
        int reserve) {

    public static SettingsView of(AwcSettings settings) {
        PlanSettings plan = settings.plan();
        return new SettingsView(
                plan.policy(),
                plan.beta(),
                plan.k(),
                settings.cadence().toSeconds(),
                settings.staleAfter().toSeconds(),
                Units.minutes(plan.onSite()),
                inMinutes(plan.onSiteByClass()),
                inMinutes(plan.targets()),
                plan.reserve());
    }

    private static Map<String, Double> inMinutes(Map<TicketType, Duration> byClass) {
        Map<String, Double> minutes = new TreeMap<>();
        byClass.forEach((type, time) -> minutes.put(type.label(), Units.minutes(time)));
        return minutes;
    }
}
