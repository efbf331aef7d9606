package io.firstlook.approval.view;

import io.firstlook.approval.board.AwcBoard;
import io.firstlook.dispatch.board.Card.CrewCard;
import io.firstlook.dispatch.board.Card.TicketCard;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.plan.Pipeline;
import io.firstlook.planner.plan.Stop;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Who is expected at each ticket of a board, and when. The card of an ordinary ticket leaves that to the stop that serves it. */
public final class Arrivals {
    public record Arrival(@Nullable String crew, @Nullable Instant at) {}

    private final Map<String, Arrival> published = new HashMap<>();
    private final Map<String, Arrival> proposed = new HashMap<>();

    public Arrivals(AwcBoard board) {
        board.all(CrewCard.class)
                .filter(card -> card.crew().status() != CrewStatus.OFF_SHIFT)
                .forEach(card -> add(published, card.published(), card.asOf()));
        board.proposal()
                .ifPresent(newest -> newest.pipelines().forEach(line -> add(proposed, line, newest.plannedAt())));
    }

    public Arrival at(TicketCard card) {
        var own = new Arrival(card.crew(), Units.seconds(card.expectedAt()));
        if (card.ticket().type().isEmergency()) {
            return own;
        }
        String id = card.ticket().id();
        return published.getOrDefault(id, card.why() == null && own.at == null ? proposed.getOrDefault(id, own) : own);
    }

    private static void add(Map<String, Arrival> arrivals, Pipeline pipeline, Instant asOf) {
        for (Stop stop : pipeline.stops()) {
            var arrival =
                    new Arrival(pipeline.crew(), stop.blocked() == null ? Units.after(asOf, stop.arrivesIn()) : null);
            stop.tickets().forEach(id -> arrivals.put(id, arrival));
        }
    }
}
