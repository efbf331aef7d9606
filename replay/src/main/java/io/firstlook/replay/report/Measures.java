package io.firstlook.replay.report;

import io.firstlook.planner.model.Ticket;
import io.firstlook.replay.Findings;
import io.firstlook.replay.measure.Score;
import io.firstlook.replay.play.TicketUpdate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Every measure of every arm, in one table. */
final class Measures {
    private record Measure(String name, String meaning, ToDoubleFunction<Score> figure, DoubleFunction<String> unit) {}

    private static final List<Measure> WAITS = List.of(
            new Measure(
                    "A customer’s wait",
                    "from report to arrival, weighted by customers",
                    score -> score.waits().customerWait(),
                    Formats::minutes),
            new Measure(
                    "An emergency’s wait",
                    "calls from fire, police and safety services (FPS)",
                    score -> score.waits().fpsWait(),
                    Formats::minutes),
            new Measure(
                    "Emergencies past their target",
                    "the share that waited longer than the target of their class",
                    score -> 1 - Objects.requireNonNullElse(score.waits().fpsWithinTarget(), Double.NaN),
                    Formats::percent),
            new Measure("The worst emergency wait", "", score -> score.waits().fpsMaxWait(), Formats::minutes),
            new Measure("The longest wait", "", score -> score.waits().maxWait(), Formats::minutes),
            new Measure(
                    "A ticket’s wait",
                    "each ticket counted once",
                    score -> score.waits().meanWait(),
                    Formats::minutes));

    private static final List<Measure> WORK = List.of(
            new Measure("Tickets not reached", "", Score::unassessed, Formats::plain),
            new Measure("Until the last site was cleared", "", Score::hours, Formats::hours),
            new Measure(
                    "Idle crew-hours",
                    "on shift, and neither driving nor on site",
                    Score::idleCrewHours,
                    Formats::hours),
            new Measure("Driving", "", Score::km, Formats::km),
            new Measure("Driving per crew", "", Score::kmPerCrew, Formats::km),
            new Measure("Crossovers", "two crews’ drives cross within half an hour", Score::crossovers, Formats::plain),
            new Measure(
                    "Overlap index",
                    "ground that more than one crew drove over",
                    Score::overlapIndex,
                    Formats::percent),
            new Measure(
                    "Workload spread", "standard deviation of stops per crew", Score::workloadSpread, Formats::plain),
            new Measure("Locality radius", "of a crew’s stops from their centre", Score::localityKm, Formats::km),
            new Measure("Revisits", "trips to a site that a crew had been to", Score::revisits, Formats::plain));

    private static final List<Measure> PLANNING = List.of(
            new Measure("Decisions", "times that the operator had to act", Score::decisions, Formats::plain),
            new Measure(
                    "Decisions an hour", "for each work center’s operator", Score::decisionsPerHour, Formats::plain),
            new Measure("Decisions in the busiest hour", "", Score::busiestHourDecisions, Formats::plain),
            new Measure(
                    "Changes to published stops",
                    "moved to another place or crew, or withdrawn",
                    Score::changedStops,
                    Formats::plain),
            new Measure(
                    "Time to plan",
                    "the median run, on the machine that made this report",
                    Score::runMillis,
                    ms -> ms < 0.1 ? "under 0.1 ms" : Formats.plain(ms) + " ms"));

    private Measures() {}

    static Html of(Findings findings) {
        Stream<Measure> byClass = findings.study()
                .tickets()
                .map(Ticket::type)
                .distinct()
                .sorted()
                .map(type -> new Measure(
                        "",
                        type.label(),
                        score -> score.waits().waitByClass().getOrDefault(type.label(), Double.NaN),
                        Formats::minutes));
        Stream<Measure> closed = findings.study()
                .changes()
                .filter(TicketUpdate::closes)
                .limit(1)
                .map(any -> new Measure(
                        "Tickets that closed before a crew came",
                        "",
                        score -> score.waits().closed(),
                        Formats::plain));
        Stream<Measure> lent = Stream.ofNullable(findings.study().conditions().lendAtKmh())
                .map(any -> new Measure(
                        "Moves of a crew to another work center",
                        "",
                        score -> score.loans().size(),
                        Formats::plain));
        Stream<List<?>> rows = Stream.of(WAITS.stream(), byClass, closed, WORK.stream(), lent, PLANNING.stream())
                .flatMap(Function.identity())
                .map(measure -> row(measure, findings.arms()));
        List<?> header = Stream.concat(
                        Stream.of("Measure"), findings.arms().stream().map(arm -> Html.arm(arm.name())))
                .toList();
        return Html.section(
                "All the measures",
                "The lowest in each row is in bold. Lower is better, except that idle time can also be crews to spare.",
                Html.table(header, rows));
    }

    private static List<?> row(Measure measure, List<Findings.Arm> arms) {
        double[] figures = arms.stream()
                .mapToDouble(arm -> PLANNING.contains(measure) && arm.name().equals(Findings.Arm.HISTORY)
                        ? Double.NaN
                        : measure.figure().applyAsDouble(arm.score()))
                .toArray();
        List<String> lowestFirst = Arrays.stream(figures)
                .filter(Double::isFinite)
                .sorted()
                .mapToObj(measure.unit())
                .distinct()
                .toList();
        Stream<Html> cells = Arrays.stream(figures)
                .mapToObj(figure -> Double.isNaN(figure)
                        ? Html.of("–")
                        : Html.of(
                                lowestFirst.size() > 1
                                                && lowestFirst.indexOf(
                                                                measure.unit().apply(figure))
                                                        == 0
                                        ? "<b>%s</b>"
                                        : "%s",
                                measure.unit().apply(figure)));
        return Stream.concat(Stream.of(Html.of("%s <small>%s</small>", measure.name(), measure.meaning())), cells)
                .toList();
    }
}
