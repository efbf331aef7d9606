package io.firstlook.planner;

import io.firstlook.planner.backlog.CrewDuty;
import io.firstlook.planner.backlog.Eligibility;
import io.firstlook.planner.backlog.TicketClaims;
import io.firstlook.planner.draft.Draft;
import io.firstlook.planner.draft.Itinerary;
import io.firstlook.planner.draft.StepwiseFill;
import io.firstlook.planner.lookahead.Lookahead;
import io.firstlook.planner.model.Effort;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.offers.OfferSearch;
import io.firstlook.planner.offers.ResponderSearch;
import io.firstlook.planner.plan.Offer;
import io.firstlook.planner.plan.Pipeline;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.plan.Responder;
import io.firstlook.planner.plan.Stop;
import io.firstlook.planner.stepwise.BacklogForecast;
import io.firstlook.planner.stepwise.Greedy;
import io.firstlook.planner.stepwise.Matching;
import io.firstlook.planner.travel.Tenths;
import io.firstlook.planner.travel.TravelTimes;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Plans one Area Work Center. The same snapshot and travel times always give the same plan. */
public final class Planner {
    private Planner() {}

    /**
     * The next stops for every crew, under the snapshot's policy.
     *
     * @throws IllegalArgumentException if two tickets, or two crews, share an id
     */
    public static Plan plan(Snapshot snapshot, TravelTimes times) {
        return plan(snapshot, times, Effort.FULL);
    }

    /** The same, with this effort. */
    public static Plan plan(Snapshot snapshot, TravelTimes times, Effort effort) {
        var draft = new Draft(snapshot, times);
        return switch (snapshot.settings().policy()) {
            case MATCHING -> inSteps(draft, snapshot.settings().k(), new Matching(draft));
            case LOOKAHEAD -> new Lookahead(draft, effort).plan();
            case NEAREST -> inSteps(draft, 1, Greedy.nearest(draft));
            case PRIORITY -> inSteps(draft, 1, Greedy.weightiest(draft));
        };
    }

    /**
     * Every crew's published line as it stands, grouped into stops and timed, in the order of crew ids. Nothing is moved or
     * left out: a stop that cannot be driven to is {@link Stop#blocked()}. It looks only at the tickets in those lines.
     */
    public static List<Pipeline> follow(Snapshot snapshot, TravelTimes times) {
        var eligibility = new Eligibility(snapshot);
        Map<String, Ticket> tickets = TicketClaims.ticketsById(snapshot);
        return eligibility.duties.stream()
                .map(duty -> {
                    var itinerary = new Itinerary(duty, snapshot, eligibility, times);
                    duty.stopsAmong(tickets, snapshot.settings().merge()).forEach(itinerary::keep);
                    Duration late = overtimeOf(itinerary);
                    return itinerary.toPipeline(
                            late.isZero()
                                    ? duty.whyNoWork()
                                    : "Its published stops get it back to its base " + Offer.overtimeInWords(late)
                                            + " after its shift ends");
                })
                .toList();
    }

    /** How long after its shift the snapshot's first crew would be back at its base, with this line for its published one. */
    public static Duration overtime(Snapshot snapshot, List<String> line, TravelTimes times) {
        var eligibility = new Eligibility(snapshot);
        var itinerary = new Itinerary(eligibility.duties.get(0), snapshot, eligibility, times);
        CrewDuty.stopsOf(
                        line,
                        TicketClaims.ticketsById(snapshot),
                        snapshot.settings().merge())
                .forEach(itinerary::keep);
        return overtimeOf(itinerary);
    }

    /** The ways to reach an emergency clearly sooner than this plan of the snapshot does, the gravest first. */
    public static List<Offer> offers(Snapshot snapshot, Plan plan, TravelTimes times) {
        return offers(snapshot, plan, times, Effort.FULL);
    }

    /** The same. With {@link Effort#QUICK} it looks for no other crew to take the stop that an offer leaves. */
    public static List<Offer> offers(Snapshot snapshot, Plan plan, TravelTimes times, Effort effort) {
        return OfferSearch.of(snapshot, plan, times, effort == Effort.FULL ? next -> plan(next, times) : null);
    }

    /** The crews that an operator could send to a ticket, the soonest first. Their times are those that offers give. */
    public static List<Responder> responders(Snapshot snapshot, Plan plan, TravelTimes times, Ticket ticket) {
        return new ResponderSearch(snapshot, plan, times)
                .to(ticket, Eligibility.Asker.OPERATOR).stream()
                        .map(ResponderSearch.Option::responder)
                        .toList();
    }

    private static Plan inSteps(Draft draft, int depth, StepwiseFill.Rule rule) {
        StepwiseFill.fill(draft, depth, rule);
        BacklogForecast.extend(draft);
        return draft.finish(Map.of());
    }

    private static Duration overtimeOf(Itinerary crew) {
        return Tenths.toDuration(crew.size() > 0 && crew.duty.takesWork() ? Math.max(0, crew.overtime()) : 0);
    }
}
