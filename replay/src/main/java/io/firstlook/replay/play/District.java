package io.firstlook.replay.play;

import io.firstlook.dispatch.AwcSettings;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.travel.Roads;
import io.firstlook.planner.travel.TravelTimes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * One AWC's share of a storm.
 *
 * @param roads gives what the planner knows, afresh for each play
 * @param truth how long the crews really take, before noise
 */
public record District(
        String awc,
        List<Ticket> tickets,
        List<Crew> crews,
        AwcSettings settings,
        Supplier<Roads> roads,
        TravelTimes truth) {
    public District {
        tickets = tickets.stream().sorted(Ticket.OLDEST_FIRST).toList();
        crews = crews.stream().sorted(Comparator.comparing(Crew::id)).toList();
    }

    public District planned(UnaryOperator<PlanSettings> change) {
        return new District(awc, tickets, crews, settings.withPlan(change.apply(settings.plan())), roads, truth);
    }

    /** Drops the last crews, or adds crews with the yards and shifts of the first ones in turn. */
    public District withCrewCount(int count) {
        List<Crew> roster = new ArrayList<>(crews.subList(0, Math.min(count, crews.size())));
        for (int extra = 0; roster.size() < count && !crews.isEmpty(); extra++) {
            Crew model = crews.get(extra % crews.size());
            roster.add(new Crew(
                    model.id() + "+" + (extra + 1),
                    model.anchor(),
                    model.status(),
                    model.confirmedAt(),
                    model.shift()));
        }
        return new District(awc, tickets, roster, settings, roads, truth);
    }
}
