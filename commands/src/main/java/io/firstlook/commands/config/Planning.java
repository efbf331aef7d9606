package io.firstlook.commands.config;

import io.firstlook.dispatch.control.AwcSettings;
import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Policy;
import io.firstlook.planner.model.Skills;
import io.firstlook.planner.model.StalePosition;
import io.firstlook.planner.model.TicketType;
import java.time.Duration;
import java.util.HashMap;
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
        Map<TicketType, Duration> onSiteByClass,
        Map<TicketType, Duration> targets,
        int reserve,
        Duration cadence,
        Duration staleAfter,
        Duration feedTimeout,
        Duration writeTimeout,
        Duration keepEnded)
        implements SettingsRecord.Checked {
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
                plan.onSiteByClass(),
                plan.targets(),
                plan.reserve(),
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
    }

    @Override
    public void check() {
        var unused = settings();
    }

    AwcSettings settings() {
        return over(this);
    }

    /** An AWC that gives a value for one class must not lose those that {@code general} gives for the others. */
    AwcSettings over(Planning general) {
        PlanSettings plan = PlanSettings.DEFAULTS.toBuilder()
                .policy(policy)
                .k(k)
                .beta(beta)
                .criticalBonus(criticalBonus)
                .allowIdle(allowIdle)
                .merge(merge)
                .onSite(onSite)
                .moveThreshold(moveThreshold)
                .stalePosition(stalePosition)
                .needs(overlaid(general.needs, needs))
                .onSiteByClass(overlaid(general.onSiteByClass, onSiteByClass))
                .targets(overlaid(general.targets, targets))
                .reserve(reserve)
                .build();
        return new AwcSettings(plan, cadence, staleAfter, feedTimeout, writeTimeout, keepEnded);
    }

    private static <T> Map<TicketType, T> overlaid(Map<TicketType, T> general, Map<TicketType, T> own) {
        Map<TicketType, T> all = new HashMap<>(general);
        all.putAll(own);
        return all;
    }
}
