package io.firstlook.dispatch.territory;

import io.firstlook.dispatch.board.Card;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewBuilder;
import io.firstlook.planner.model.CrewCalendar;
import io.firstlook.planner.model.DailyHours;
import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.plan.Pipeline;
import io.firstlook.planner.travel.Estimate;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** An AWC so many hours down the highway. With no times on its board, each ticket takes half an hour. */
final class Centre {
    static final Instant NOW = Instant.parse("2025-03-07T12:00:00Z");

    static final CrewCalendar EARLIES = CrewCalendar.of(
            List.of(), List.of(DailyHours.of(LocalTime.of(4, 0), LocalTime.of(16, 0), ZoneOffset.UTC, null)));

    final String id;
    final Position place;
    final List<Card> cards = new ArrayList<>();

    Centre(String id, double hoursAway) {
        this.id = id;
        place = new Position(0, 30 + Math.toDegrees(hoursAway * 80_000 / Position.EARTH_RADIUS_METRES));
    }

    Centre crews(int count, UnaryOperator<CrewBuilder> change) {
        for (int i = 0; i < count; i++) {
            add(change.apply(Crew.builder(id + cards.size(), place)).build());
        }
        return this;
    }

    Centre crews(int count) {
        return crews(count, crew -> crew);
    }

    void add(Crew crew) {
        cards.add(new Card.CrewCard(
                crew,
                new Pipeline(crew.id(), List.of(), null),
                NOW,
                null,
                false,
                null,
                null,
                Map.of(),
                List.of(),
                null,
                null,
                null));
    }

    Centre tickets(int count, String... needs) {
        for (int i = 0; i < count; i++) {
            with(new Card.TicketCard(
                    Ticket.builder("T" + cards.size(), place)
                            .needs(Set.of(needs))
                            .build(),
                    "waits",
                    true,
                    null,
                    null,
                    null,
                    false,
                    null));
        }
        return this;
    }

    void farTicket(double hours) {
        with(new Card.TicketCard(
                Ticket.builder("far", byRoad(hours)).build(), "waits", true, null, null, null, false, null));
    }

    Centre with(Card card) {
        cards.add(card);
        return this;
    }

    Workload load() {
        return new Workload(id, cards, PlanSettings.DEFAULTS, NOW);
    }

    /** So many hours of storm driving from the first AWC. */
    static Position byRoad(double hours) {
        double metres = hours * 1000 * Estimate.DEFAULTS.speedKmh() / Estimate.DEFAULTS.circuity();
        return new Position(0, 30 + Math.toDegrees(metres / Position.EARTH_RADIUS_METRES));
    }

    static Instant hour(double hours) {
        return NOW.plusSeconds(Math.round(hours * 3600));
    }

    static Centre swamped() {
        return new Centre("B", 1).crews(4).tickets(200);
    }

    /** Ten crews. Five have routes of twelve hours, and the others are done after four. */
    static Centre uneven() {
        var centre = new Centre("B", 1).crews(10);
        for (int crew = 0; crew < 10; crew++) {
            for (int stop = 1; stop <= (crew < 5 ? 24 : 8); stop++) {
                Ticket ticket =
                        Ticket.builder("T" + centre.cards.size(), centre.place).build();
                centre.with(new Card.TicketCard(
                        ticket, "waits", true, hour(stop / 2.0 - 0.25), "B" + crew, null, false, null));
            }
        }
        return centre;
    }
}
