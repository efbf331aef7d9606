package io.firstlook.cli.plan;

import io.firstlook.oms.files.SetAside;
import io.firstlook.planner.model.Details;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import io.firstlook.planner.plan.Pipeline;
import io.firstlook.planner.plan.Stop;
import io.firstlook.planner.plan.Unassigned;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One ticket's line in a plan. Every format takes its names and its rounding from here. */
final class PlanFields {
    /** All that a line can hold, in the order of the CSV's columns. */
    static final List<String> NAMES = List.of(
            "status",
            "awc",
            "crew",
            "stop",
            "ticket",
            "merged_into",
            "type",
            "customers",
            "lat",
            "lon",
            "travel_minutes",
            "travel_km",
            "travel_source",
            "arrives_in_minutes",
            "frozen",
            "why",
            "row",
            "reason",
            "skills",
            "needs",
            "details");

    private final Map<String, Object> values = new LinkedHashMap<>();

    static PlanFields of(Stop stop, StormPlan.AwcPlan awc) {
        return place(stop.ticket(), stop.type(), stop.customers(), stop.position())
                .with("travel_minutes", minutes(stop.travel()))
                .with("travel_km", BigDecimal.valueOf(stop.metres(), 3).setScale(2, RoundingMode.HALF_UP))
                .with("travel_source", stop.source().label())
                .with("arrives_in_minutes", minutes(stop.arrivesIn()))
                .with("frozen", stop.frozen())
                .with("why", stop.why())
                .about(stop.tickets().stream().map(awc::ticket).toList(), awc);
    }

    static PlanFields of(Unassigned waiting, StormPlan.AwcPlan awc) {
        return of(awc.ticket(waiting.ticket()), awc).with("awc", awc.id()).with("reason", awc.reasonFor(waiting));
    }

    /** Its id is given under {@code subject}. */
    static PlanFields of(SetAside row, String subject) {
        PlanFields facts =
                new PlanFields().with(subject, row.id()).with("row", row.row()).with("reason", row.reason());
        return subject.equals("ticket") ? facts.with("details", row.details()) : facts;
    }

    /** A line for each ticket of the input. */
    static List<PlanFields> ofEveryTicket(StormPlan plan) {
        List<PlanFields> lines = new ArrayList<>();
        for (StormPlan.AwcPlan awc : plan.awcs()) {
            awc.plan().pipelines().forEach(pipeline -> lines.addAll(of(pipeline, awc)));
            awc.plan()
                    .unassigned()
                    .forEach(waiting -> lines.add(of(waiting, awc).with("status", "unassigned")));
        }
        plan.input()
                .ticketsSetAside()
                .forEach(row -> lines.add(of(row, "ticket").with("status", "set_aside")));
        return lines;
    }

    static List<PlanFields> of(Pipeline pipeline, StormPlan.AwcPlan awc) {
        List<PlanFields> lines = new ArrayList<>();
        int place = 0;
        for (Stop stop : pipeline.stops()) {
            place++;
            lines.add(of(stop, awc).with("status", "stop").with("stop", place));
            for (String duplicate : stop.merged()) {
                lines.add(of(awc.ticket(duplicate), awc)
                        .with("status", "merged")
                        .with("stop", place)
                        .with("merged_into", stop.ticket()));
            }
        }
        List<String> skills = awc.skillsOf(pipeline.crew());
        lines.forEach(
                line -> line.with("awc", awc.id()).with("crew", pipeline.crew()).with("skills", skills));
        return lines;
    }

    private static PlanFields of(Ticket ticket, StormPlan.AwcPlan awc) {
        return place(ticket.id(), ticket.type(), ticket.customers(), ticket.position())
                .about(List.of(ticket), awc);
    }

    private PlanFields about(List<Ticket> tickets, StormPlan.AwcPlan awc) {
        return with("needs", List.copyOf(awc.settings().needsOf(tickets))).with("details", Details.ofStop(tickets));
    }

    private static PlanFields place(String ticket, TicketType type, int customers, Position position) {
        return new PlanFields()
                .with("ticket", ticket)
                .with("type", type.label())
                .with("customers", customers)
                .with("lat", position.lat())
                .with("lon", position.lon());
    }

    private static BigDecimal minutes(Duration time) {
        return BigDecimal.valueOf(time.toMillis()).divide(BigDecimal.valueOf(60_000), 2, RoundingMode.HALF_UP);
    }

    PlanFields with(String name, Object value) {
        values.put(name, value);
        return this;
    }

    /** Each a string, a number, a boolean, a list of strings, or the map of details. */
    Map<String, Object> values() {
        return values;
    }
}
