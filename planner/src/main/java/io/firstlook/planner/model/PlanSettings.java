package io.firstlook.planner.model;

import java.time.Duration;

/**
 * The numbers behind the planning rules.
 *
 * @param k stops to propose for each crew
 * @param beta customers that one minute of driving is worth
 * @param criticalBonus customers added to the weight of a Critical ticket
 * @param allowIdle whether a crew may idle when no ticket is worth the drive
 * @param merge whether duplicate tickets become one stop
 * @param onSite how long an assessment takes
 * @param moveThreshold the driving that moving a published later stop to another crew must save
 * @param stalePosition how an old position lengthens an idle crew's first leg
 */
public record PlanSettings(
        Policy policy,
        int k,
        double beta,
        int criticalBonus,
        boolean allowIdle,
        boolean merge,
        Duration onSite,
        Duration moveThreshold,
        StalePosition stalePosition) {
    public static final int MAX_K = 20;
    public static final int MAX_BETA = 1_000_000;

    public static final PlanSettings DEFAULTS = new PlanSettings(
            Policy.MATCHING,
            3,
            1,
            500,
            false,
            true,
            Duration.ofMinutes(15),
            Duration.ofMinutes(2),
            StalePosition.DEFAULTS);

    public PlanSettings {
        if (k < 1 || k > MAX_K) {
            throw new IllegalArgumentException("k is " + k + "; use 1 to " + MAX_K + " stops");
        }
        if (!(beta >= 0 && beta <= MAX_BETA)) {
            throw new IllegalArgumentException("beta is " + beta + "; use 0 to " + MAX_BETA + " customers a minute");
        }
        if (criticalBonus < 0) {
            throw new IllegalArgumentException("the critical bonus is " + criticalBonus + "; use 0 or more customers");
        }
        if (onSite.isNegative() || onSite.toDays() > 0) {
            throw new IllegalArgumentException("the time on site is " + onSite.toMinutes() + " min; use 0 to 1,439");
        }
        if (moveThreshold.isNegative() || moveThreshold.toDays() > 0) {
            throw new IllegalArgumentException(
                    "the move threshold is " + moveThreshold.toMinutes() + " min; use 0 to 1,439");
        }
    }

    public PlanSettings withPolicy(Policy policy) {
        return new PlanSettings(policy, k, beta, criticalBonus, allowIdle, merge, onSite, moveThreshold, stalePosition);
    }

    public PlanSettings withK(int k) {
        return new PlanSettings(policy, k, beta, criticalBonus, allowIdle, merge, onSite, moveThreshold, stalePosition);
    }

    public PlanSettings withBeta(double beta) {
        return new PlanSettings(policy, k, beta, criticalBonus, allowIdle, merge, onSite, moveThreshold, stalePosition);
    }

    public PlanSettings withMerge(boolean merge) {
        return new PlanSettings(policy, k, beta, criticalBonus, allowIdle, merge, onSite, moveThreshold, stalePosition);
    }
}
