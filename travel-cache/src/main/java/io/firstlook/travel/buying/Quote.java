package io.firstlook.travel.buying;

import io.firstlook.planner.travel.Leg;

/** What a service said of one leg. */
public sealed interface Quote {
    /** A time, or a clear word that there is no road. */
    record Firm(Leg leg) implements Quote {}

    /**
     * An answer that cannot be trusted, so that an estimate stands in.
     *
     * @param passing whether asking again soon may give a better one
     */
    record Doubtful(String why, boolean passing) implements Quote {}
}
