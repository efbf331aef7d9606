package io.firstlook.schemas.records;

import io.firstlook.planner.model.Commitment;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.TravelTimes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One change to what the planner is given. A null takes the thing away. */
public sealed interface RunInput {
    /** A ticket that needs assessment. */
    record TicketInput(String id, @Nullable Ticket ticket) implements RunInput {}

    /** A crew. */
    record CrewInput(String id, @Nullable Crew crew) implements RunInput {}

    /** What a crew is bound to. */
    record CommitmentInput(String crew, @Nullable Commitment commitment) implements RunInput {}

    /** Why no crew may be given a ticket. */
    record ExclusionInput(String ticket, @Nullable String reason) implements RunInput {}

    /** The route that {@code lookahead} starts from for a crew. */
    record OutlookInput(String crew, @Nullable List<String> tickets) implements RunInput {}

    /** The next place in the list that travel times refer to, counted from 0 at each checkpoint. */
    record PlaceInput(Place place) implements RunInput {}

    /**
     * Travel times from one place to others.
     *
     * @param tenths of a second, {@link TravelTimes#BLOCKED} or {@link #ESTIMATED}
     */
    record TimesInput(int from, List<Integer> to, List<Integer> tenths) implements RunInput {
        public static final int ESTIMATED = -2;
    }

    /** A leg in full: {@code drive}, or why it is {@code blocked}, or with neither the estimate. */
    record LegInput(
            int from,
            int to,
            Leg.@Nullable Drivable drive,
            @Nullable String blocked) implements RunInput {}
}
