package io.firstlook.commands.plan;

import static java.util.Objects.requireNonNullElse;

import io.firstlook.commands.TextTable;
import io.firstlook.commands.TextTable.Row;
import io.firstlook.files.StormInput;
import io.firstlook.files.table.SetAside;
import io.firstlook.planner.plan.Pipeline;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A plan for a person to read. */
final class PlanTable {
    private static final Set<String> FIGURES = Set.of("Stop", "Customers", "Minutes", "Km", "Row");

    private PlanTable() {}

    static void write(StormPlan plan, PrintWriter out) {
        for (StormPlan.AwcPlan awc : plan.awcs()) {
            print(
                    out,
                    "AWC " + awc.id(),
                    "Crew Stop Ticket Type Customers Minutes Km Source Expected Why",
                    awc.plan().pipelines().stream().flatMap(pipeline -> rows(pipeline, awc).stream()));
            print(
                    out,
                    "Skills in " + awc.id(),
                    "Crew Skills",
                    awc.crews().stream()
                            .filter(crew -> !crew.skills().isEmpty())
                            .map(crew -> new Row(List.of(crew.id(), String.join(", ", crew.skills())), "")));
            print(
                    out,
                    "Unassigned in " + awc.id(),
                    "Ticket Type Customers Crew Expected Reason",
                    awc.plan().unassigned().stream()
                            .map(waiting -> cells(
                                    PlanFields.of(waiting, awc),
                                    "ticket type customers expected_crew arrives_in_minutes reason")));
            print(out, "Emergencies in " + awc.id(), "Ticket Type Crew Expected Due Timeliness", emergencies(awc));
            print(
                    out,
                    "Offers in " + awc.id(),
                    "Ticket Offer",
                    awc.offers().stream().map(offer -> cells(PlanFields.of(offer, awc), "ticket text")));
        }
        print(out, "Tickets set aside", "Row Reason", setAside(plan.input().ticketsSetAside()));
        print(out, "Crews set aside", "Row Reason", setAside(plan.input().crewsSetAside()));
        out.println(summary(plan));
        Optional.ofNullable(plan.credit()).ifPresent(out::println);
    }

    private static List<Row> rows(Pipeline pipeline, StormPlan.AwcPlan awc) {
        if (pipeline.stops().isEmpty()) {
            return List.of(new Row(
                    List.of(pipeline.crew(), "", "", "", "", "", "", "", "", requireNonNullElse(pipeline.note(), "")),
                    ""));
        }
        return PlanFields.of(pipeline, awc).stream()
                .map(line -> line.values().containsKey("merged_into")
                        ? line.with("why", "Same site as the stop above")
                        : line)
                .map(
                        line -> cells(
                                line,
                                "crew stop ticket type customers travel_minutes travel_km travel_source arrives_in_minutes why"))
                .toList();
    }

    private static Stream<Row> emergencies(StormPlan.AwcPlan awc) {
        return PlanFields.ofEveryTicket(awc).stream()
                .filter(line -> line.values().containsKey("timeliness"))
                .map(line -> cells(
                        line,
                        "ticket type " + (line.values().containsKey("crew") ? "crew" : "expected_crew")
                                + " arrives_in_minutes due_in_minutes timeliness"))
                .map(line -> new Row(line.cells(), ""));
    }

    private static String cell(String name, Object value) {
        if (name.endsWith("_in_minutes") && value instanceof BigDecimal minutes) {
            BigDecimal whole = minutes.abs().setScale(0, RoundingMode.HALF_UP);
            return minutes.signum() < 0 ? whole + " min ago" : "in " + whole + " min";
        }
        return value.toString();
    }

    private static Stream<Row> setAside(List<SetAside> rows) {
        return rows.stream().map(row -> cells(PlanFields.of(row, "ticket"), "row reason"));
    }

    private static Row cells(PlanFields line, String names) {
        List<String> below = new ArrayList<>();
        if (line.values().get("details") instanceof Map<?, ?> details) {
            details.forEach((name, text) -> below.add(name + ": " + text));
        }
        if (line.values().get("needs") instanceof List<?> needs && !needs.isEmpty()) {
            below.add("needs: " + needs.stream().map(String::valueOf).collect(Collectors.joining(", ")));
        }
        return new Row(
                Arrays.stream(names.split(" "))
                        .map(name -> cell(name, line.values().getOrDefault(name, "")))
                        .toList(),
                String.join(" | ", below));
    }

    private static String summary(StormPlan plan) {
        StormInput input = plan.input();
        int waiting = plan.awcs().stream()
                .mapToInt(awc -> awc.plan().unassigned().size())
                .sum();
        return String.format(
                Locale.ROOT,
                "Tickets: %,d assigned, %,d unassigned, %,d set aside. Crews: %,d.%s",
                input.tickets().size() - waiting,
                waiting,
                input.ticketsSetAside().size(),
                input.crews().size(),
                input.now() == null ? "" : " Planned for " + input.now() + ".");
    }

    private static void print(PrintWriter out, String title, String headings, Stream<Row> body) {
        List<Row> rows = body.toList();
        if (!rows.isEmpty()) {
            var table = new TextTable(headings.split(" "));
            rows.forEach(table::addRow);
            out.println(title);
            table.print(out, "  ", FIGURES);
            out.println();
        }
    }
}
