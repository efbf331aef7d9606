package io.firstlook.dispatch.control;

import io.firstlook.planner.model.Added;
import io.firstlook.planner.model.Built;
import io.firstlook.planner.model.PlanSettings;
import java.time.Duration;
import java.util.Objects;

/**
 * How one AWC is dispatched.
 *
 * @param cadence Δ, the storm time between routine runs
 * @param staleAfter T, the wall time for which a proposal can be published
 * @param feedTimeout the silence of heartbeats after which the OMS feed counts as down
 * @param writeTimeout how long a write may take to be made and to come back from the OMS
 * @param keepEnded how long an ended ticket's marker stays. It must outlast the longest redelivery.
 * @param longDay the work without a rest after which a crew is flagged
 */
@Built
public record AwcSettings(
        PlanSettings plan,
        Duration cadence,
        Duration staleAfter,
        Duration feedTimeout,
        Duration writeTimeout,
        Duration keepEnded,
        @Added(orElse = "57600000") Duration longDay)
        implements AwcSettingsBuilder.With {
    public static final AwcSettings DEFAULTS = new AwcSettings(
            PlanSettings.DEFAULTS,
            Duration.ofMinutes(5),
            Duration.ofMinutes(3),
            Duration.ofSeconds(30),
            Duration.ofSeconds(60),
            Duration.ofDays(3),
            Duration.ofHours(16));

    public AwcSettings {
        requireSensible("the time between plans", cadence);
        requireSensible("the time to publish", staleAfter);
        requireSensible("the feed timeout", feedTimeout);
        requireSensible("the write timeout", writeTimeout);
        requireSensible("the time to keep ended tickets", keepEnded);
        requireSensible("a long day", longDay);
    }

    public AwcSettingsBuilder toBuilder() {
        return AwcSettingsBuilder.builder(this);
    }

    /** These settings with an operator's changes on top. */
    public AwcSettings with(Control.Tuning tuning) {
        return toBuilder()
                .plan(plan.toBuilder()
                        .policy(Objects.requireNonNullElse(tuning.policy(), plan.policy()))
                        .beta(Objects.requireNonNullElse(tuning.beta(), plan.beta()))
                        .k(Objects.requireNonNullElse(tuning.k(), plan.k()))
                        .build())
                .cadence(Objects.requireNonNullElse(tuning.cadence(), cadence))
                .staleAfter(Objects.requireNonNullElse(tuning.staleAfter(), staleAfter))
                .build();
    }

    private static void requireSensible(String name, Duration time) {
        if (time.toSeconds() < 1 || time.toDays() > 365) {
            throw new IllegalArgumentException(name + " is " + time.toSeconds() + " s; use 1 second to 365 days");
        }
    }
}
