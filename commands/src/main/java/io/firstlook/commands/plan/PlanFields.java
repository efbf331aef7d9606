package io.firstlook.commands.plan;

import io.firstlook.files.table.SetAside;
import io.firstlook.planner.model.Details;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import io.firstlook.planner.plan.Offer;
import io.firstlook.planner.plan.Pipeline;
import io.firstlook.planner.plan.Stop;
import io.firstlook.planner.plan.Timeliness;
import io.firstlook.planner.plan.Unassigned;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
            "details",
            "expected_crew",
            "expected_at",
            "due_at",
            "due_in_minutes",
            "timeliness",
            "offer");

    private final Map<String, Object> values = new LinkedHashMap<>();

    static PlanFields of(Stop stop, StormPlan.AwcPlan awc) {
        return place(stop.ticket(), stop.type(), stop.customers(), stop.position())
                .with("travel_minutes", minutes(stop.travel()))
                .with("travel_km", BigDecimal.valueOf(stop.metres(), 3).setScale(2, RoundingMode.HALF_UP))
                .with("travel_source", stop.source().label())
                .with("arrives_in_minutes", minutes(stop.arrivesIn()))
                .with("frozen", stop.frozen())
                .with("why", stop.why())
                .about(stop.tickets().stream().map(awc::ticket).toList(), stop.arrivesIn(), awc);
    }

    static PlanFields of(Unassigned waiting, StormPlan.AwcPlan awc) {
        return of(awc.ticket(waiting.ticket()), waiting.arrivesIn(), awc)
                .with("awc", awc.id())
                .with("reason", awc.reasonFor(waiting))
                .withAny("expected_crew", waiting.crew());
    }

    static PlanFields of(Offer offer, StormPlan.AwcPlan awc) {
        return new PlanFields()
                .with("awc", awc.id())
                .with("ticket", offer.ticket())
                .with("crew", offer.crew())
                .with("place", offer.place())
                .with("minutes", minutes(offer.arrivesIn()))
                .withAny("gain_minutes", offer.gain() == null ? null : minutes(offer.gain()))
                .withAny("instead", offer.instead())
                .withAny("leaving", offer.leaving())
                .withAny("left_to", offer.leftTo())
                .with("overtime_minutes", minutes(offer.overtime()))
                .with("text", offer.describe());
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
        plan.awcs().forEach(awc -> lines.addAll(ofEveryTicket(awc)));
        plan.input()
                .ticketsSetAside()
                .forEach(row -> lines.add(of(row, "ticket").with("status", "set_aside")));
        return lines;
    }

    static List<PlanFields> ofEveryTicket(StormPlan.AwcPlan awc) {
        List<PlanFields> lines = new ArrayList<>();
        awc.plan().pipelines().forEach(pipeline -> lines.addAll(of(pipeline, awc)));
        awc.plan().unassigned().forEach(waiting -> lines.add(of(waiting, awc).with("status", "unassigned")));
        Map<Object, String> offers = awc.offers().stream()
                .collect(Collectors.toMap(Offer::ticket, Offer::describe, (one, other) -> one + " " + other));
        lines.forEach(line -> line.withAny("offer", offers.get(line.values.get("ticket"))));
        return lines;
    }

    static List<PlanFields> of(Pipeline pipeline, StormPlan.AwcPlan awc) {
        List<PlanFields> lines = new ArrayList<>();
        int place = 0;
        for (Stop stop : pipeline.stops()) {
            place++;
            lines.add(of(stop, awc).with("status", "stop").with("stop", place));
            for (String duplicate : stop.merged()) {
                lines.add(of(awc.ticket(duplicate), stop.arrivesIn(), awc)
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

    private static PlanFields of(Ticket ticket, @Nullable Duration arrivesIn, StormPlan.AwcPlan awc) {
        return place(ticket.id(), ticket.type(), ticket.customers(), ticket.position())
                .about(List.of(ticket), arrivesIn, awc);
    }

    /** Where the files hold no time, a target counts from the moment of planning, and only the minutes are given. */
    private PlanFields about(List<Ticket> tickets, @Nullable Duration arrivesIn, StormPlan.AwcPlan awc) {
        Instant now = Objects.requireNonNullElse(awc.now(), Instant.EPOCH);
        Instant expected = arrivesIn == null ? null : now.plus(arrivesIn);
        if (arrivesIn != null) {
            with("arrives_in_minutes", minutes(arrivesIn)).withTime("expected_at", now.plus(arrivesIn), awc);
        }
        tickets.stream()
                .flatMap(ticket -> Stream.ofNullable(awc.settings().dueAt(ticket, now)))
                .min(Comparator.naturalOrder())
                .ifPresent(due -> withTime("due_at", due, awc)
                        .with("due_in_minutes", minutes(Duration.between(now, due)))
                        .with("timeliness", Timeliness.of(due, expected, now).label()));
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

    PlanFields withAny(String name, @Nullable Object value) {
        return value == null ? this : with(name, value);
    }

    private PlanFields withTime(String name, Instant time, StormPlan.AwcPlan awc) {
        return awc.now() == null
                ? this
                : with(name, time.truncatedTo(ChronoUnit.SECONDS).toString());
    }

    /** Each a string, a number, a boolean, a list of strings, or the map of details. */
    Map<String, Object> values() {
        return values;
    }
}
