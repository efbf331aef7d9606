import io.firstlook.planner.Planner;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import io.firstlook.planner.plan.Pipeline;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.plan.Stop;
import io.firstlook.planner.travel.Estimate;
import java.time.Instant;
import java.util.List;

/** Plans five made-up outages for two crews, with nothing but the planner's jar. */
public final class PlanOneAwc {
    private PlanOneAwc() {}

    public static void main(String[] args) {
        Instant now = Instant.parse("2025-01-10T12:00:00Z");
        List<Crew> crews =
                List.of(Crew.at("Keene", new Position(42.93, -72.28)), Crew.at("Troy", new Position(42.82, -72.18)));
        List<Ticket> tickets = List.of(
                new Ticket("T1", new Position(42.95, -72.30), 240, TicketType.SINGLE, now, null),
                new Ticket("T2", new Position(42.84, -72.20), 1, TicketType.FPS1, now, null),
                new Ticket("T3", new Position(42.90, -72.21), 35, TicketType.CRITICAL, now, null),
                new Ticket("T4", new Position(42.97, -72.33), 60, TicketType.SINGLE, now, null),
                new Ticket("T5", new Position(43.05, -72.20), 2, TicketType.SINGLE, now, null));

        // For your own travel times, implement TravelTimes. It has one required method.
        Plan plan = Planner.plan(Snapshot.of(now, tickets, crews, PlanSettings.DEFAULTS.withK(2)), Estimate.DEFAULTS);

        for (Pipeline pipeline : plan.pipelines()) {
            for (Stop stop : pipeline.stops()) {
                System.out.println(pipeline.crew() + " -> " + stop.ticket() + ": " + stop.why());
            }
        }
        plan.unassigned().forEach(left -> System.out.println(left.ticket() + ": " + left.reason()));
    }
}
