package io.firstlook.cli.plan;

import static java.util.Objects.requireNonNullElse;

import io.firstlook.oms.files.SetAside;
import io.firstlook.oms.files.StormInput;
import io.firstlook.planner.plan.Pipeline;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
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
                    "Crew Stop Ticket Type Customers Minutes Km Source Why",
                    awc.plan().pipelines().stream().flatMap(pipeline -> rows(pipeline, awc).stream()));
            print(
                    out,
                    "Unassigned in " + awc.id(),
                    "Ticket Type Customers Reason",
                    awc.plan().unassigned().stream()
                            .map(waiting -> cells(Facts.of(waiting, awc), "ticket type customers reason")));
        }
        print(out, "Tickets set aside", "Row Reason", setAside(plan.input().ticketsSetAside()));
        print(out, "Crews set aside", "Row Reason", setAside(plan.input().crewsSetAside()));
        out.println(summary(plan));
        plan.credits().forEach(out::println);
    }

    private static List<List<String>> rows(Pipeline pipeline, StormPlan.AwcPlan awc) {
        if (pipeline.stops().isEmpty()) {
            return List.of(
                    List.of(pipeline.crew(), "", "", "", "", "", "", "", requireNonNullElse(pipeline.note(), "")));
        }
        return Facts.of(pipeline, awc).stream()
                .map(line -> line.values().containsKey("merged_into")
                        ? line.with("why", "Same site as the stop above")
                        : line)
                .map(line -> cells(line, "crew stop ticket type customers travel_minutes travel_km travel_source why"))
                .toList();
    }

    private static Stream<List<String>> setAside(List<SetAside> rows) {
        return rows.stream().map(row -> List.of(String.valueOf(row.row()), row.reason()));
    }

    private static List<String> cells(Facts line, String names) {
        return Arrays.stream(names.split(" "))
                .map(name -> line.values().getOrDefault(name, "").toString())
                .toList();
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

    private static void print(PrintWriter out, String title, String headings, Stream<List<String>> body) {
        List<String> header = List.of(headings.split(" "));
        List<List<String>> rows = Stream.concat(Stream.of(header), body).toList();
        if (rows.size() == 1) {
            return;
        }
        int[] widths = IntStream.range(0, header.size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElseThrow())
                .toArray();
        var text = new StringBuilder(title).append('\n');
        for (List<String> row : rows) {
            var line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String padding = " ".repeat(widths[column] - row.get(column).length());
                line.append("  ")
                        .append(
                                FIGURES.contains(header.get(column))
                                        ? padding + row.get(column)
                                        : row.get(column) + padding);
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        out.println(text);
    }
}
