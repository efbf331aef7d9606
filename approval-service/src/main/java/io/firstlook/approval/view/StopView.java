package io.firstlook.approval.view;

import io.firstlook.approval.board.AwcBoard;
import io.firstlook.planner.model.TicketType;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.plan.Pipeline;
import io.firstlook.planner.plan.Stop;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One visit. */
public record StopView(
        String ticket,
        List<String> merged,
        TicketType type,
        int customers,
        double lat,
        double lon,
        PlaceView from,
        double travelMinutes,
        double travelKm,
        TravelSource travelSource,
        Instant arrivesAt,
        boolean frozen,
        String why,
        Set<String> needs,
        Map<String, String> details,
        @Nullable String blocked) {

    public static List<StopView> of(Pipeline pipeline, Instant asOf, AwcBoard board) {
        return pipeline.stops().stream()
                .map(stop -> of(stop, asOf, Briefing.of(board, stop.tickets())))
                .toList();
    }

    private static StopView of(Stop stop, Instant asOf, Briefing briefing) {
        return new StopView(
                stop.ticket(),
                stop.merged(),
                stop.type(),
                stop.customers(),
                stop.position().lat(),
                stop.position().lon(),
                PlaceView.of(stop.from()),
                Units.minutes(stop.travel()),
                Units.hundredths(stop.metres() / 1000.0),
                stop.source(),
                Units.after(asOf, stop.arrivesIn()),
                stop.frozen(),
                stop.why(),
                briefing.needs(),
                briefing.details(),
                stop.blocked());
    }
}
