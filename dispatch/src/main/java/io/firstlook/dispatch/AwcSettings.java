package io.firstlook.dispatch;

import io.firstlook.dispatch.control.Control;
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
 */
public record AwcSettings(
        PlanSettings plan,
        Duration cadence,
        Duration staleAfter,
        Duration feedTimeout,
        Duration writeTimeout,
        Duration keepEnded) {
    public static final AwcSettings DEFAULTS = new AwcSettings(
            PlanSettings.DEFAULTS,
            Duration.ofMinutes(5),
            Duration.ofMinutes(3),
            Duration.ofSeconds(30),
            Duration.ofSeconds(60),
            Duration.ofDays(3));

    public AwcSettings {
        requireSensible("the cadence", cadence);
        requireSensible("the time to publish", staleAfter);
        requireSensible("the feed timeout", feedTimeout);
        requireSensible("the write timeout", writeTimeout);
        requireSensible("the time to keep ended tickets", keepEnded);
    }

    public AwcSettings withPlan(PlanSettings plan) {
        return new AwcSettings(plan, cadence, staleAfter, feedTimeout, writeTimeout, keepEnded);
    }

    /** These settings with an operator's changes on top. */
    public AwcSettings with(Control.Tuning tuning) {
        PlanSettings tuned = plan.withPolicy(Objects.requireNonNullElse(tuning.policy(), plan.policy()))
                .withBeta(Objects.requireNonNullElse(tuning.beta(), plan.beta()))
                .withK(Objects.requireNonNullElse(tuning.k(), plan.k()));
        return new AwcSettings(
                tuned,
                Objects.requireNonNullElse(tuning.cadence(), cadence),
                Objects.requireNonNullElse(tuning.staleAfter(), staleAfter),
                feedTimeout,
                writeTimeout,
                keepEnded);
    }

    private static void requireSensible(String name, Duration time) {
        if (time.toSeconds() < 1 || time.toDays() > 365) {
            throw new IllegalArgumentException(name + " is " + time.toSeconds() + " s; use 1 second to 365 days");
        }
    }
}
