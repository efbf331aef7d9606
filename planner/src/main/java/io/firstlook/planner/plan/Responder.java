package io.firstlook.planner.plan;

import io.firstlook.planner.model.TravelSource;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How soon one crew could be at a ticket.
 *
 * @param place the first in its pipeline behind what is frozen, locked, or an emergency at least as grave
 * @param arrivesIn if the ticket took that place
 * @param divertedIn if the crew turned round now; null unless it is on its way to a frozen stop elsewhere
 */
public record Responder(
        String crew,
        int place,
        Duration arrivesIn,
        @Nullable Duration divertedIn,
        TravelSource source) {}
