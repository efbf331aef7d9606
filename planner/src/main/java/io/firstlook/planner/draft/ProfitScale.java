package io.firstlook.planner.draft;

import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.travel.Tenths;

/**
 * The paper's Eq. 11 in whole numbers: profit = weight − β × minutes.
 *
 * @param customer what one customer is worth
 * @param tenth what a tenth of a second's driving costs
 */
public record ProfitScale(long customer, long tenth) {
    private static final long FINEST_BETA = 100_000;

    /** Holds the dearest leg to 10^15, so that thousands of them sum within a long. */
    private static final long DEAREST_TENTH = 10_000_000;

    /** β counts to five decimal places, or to seven digits if that is coarser. */
    public static ProfitScale of(PlanSettings settings) {
        long scale = FINEST_BETA;
        while (settings.beta() * scale > DEAREST_TENTH) {
            scale /= 10;
        }
        return new ProfitScale(scale * Tenths.MINUTE, Math.round(settings.beta() * scale));
    }

    public long profit(long weight, long tenths) {
        return weight * customer - tenths * tenth;
    }
}
