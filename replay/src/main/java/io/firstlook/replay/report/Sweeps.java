package io.firstlook.replay.report;

import io.firstlook.planner.model.Policy;
import io.firstlook.replay.Combination;
import io.firstlook.replay.Findings;
import io.firstlook.replay.measure.Score;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What other crew counts and settings would have done. Each chart varies one of them, and holds the rest as in the main comparison. */
final class Sweeps {
    private final Findings findings;
    private final Combination main;

    private Sweeps(Findings findings) {
        this.findings = findings;
        Combination first = findings.sweep().get(0).combination();
        main = new Combination(
                first.policy(), first.beta(), first.k(), findings.study().crewCount());
    }

    static Html of(Findings findings) {
        return findings.sweep().isEmpty() ? Html.NONE : new Sweeps(findings).section();
    }

    private Html section() {
        // The one-stop policies use neither β nor k.
        Predicate<Combination> tunable = setting -> setting.crews() == main.crews()
                && setting.policy() != Policy.NEAREST
                && setting.policy() != Policy.PRIORITY;
        Predicate<Combination> beta = setting -> Objects.equals(setting.beta(), main.beta());
        Predicate<Combination> k = setting -> Objects.equals(setting.k(), main.k());
        Stream<Chart> charts = Stream.of(
                new Chart(
                        "What more crews buy",
                        "crews",
                        "a customer’s wait, min",
                        lines(
                                beta.and(k),
                                point -> labelled(
                                        point.combination().crews(),
                                        point.score().waits().customerWait()))),
                new Chart(
                        "Waiting against driving, by the price β of a minute’s drive",
                        "km driven",
                        "a customer’s wait, min",
                        lines(
                                tunable.and(k),
                                point -> new Chart.Point(
                                        point.score().km(),
                                        point.score().waits().customerWait(),
                                        "β " + text(point.combination().beta())))),
                new Chart(
                        "Waiting against pipeline length",
                        "stops proposed for each crew, k",
                        "a customer’s wait, min",
                        lines(
                                tunable.and(beta),
                                point -> labelled(
                                        kOf(point), point.score().waits().customerWait()))),
                new Chart(
                        "Run time against pipeline length",
                        "stops proposed for each crew, k",
                        "median run, ms",
                        lines(
                                tunable.and(beta),
                                point -> labelled(kOf(point), point.score().runMillis()))));
        return Html.section(
                "What if?",
                whatCrewsBuy(beta.and(k)),
                Html.of(
                        "<div class='pair'>%s</div>%s",
                        Html.all(charts.filter(chart -> !chart.series().isEmpty())
                                .map(Chart::html)),
                        table()));
    }

    private List<Chart.Series> lines(Predicate<Combination> held, Function<Findings.Point, Chart.Point> plot) {
        return findings.study().policies().stream()
                .map(policy -> new Chart.Series(
                        policy.label(),
                        points(policy.label(), held).stream().map(plot).toList()))
                .filter(series -> series.points().size() > 1)
                .toList();
    }

    private List<Findings.Point> points(String policy, Predicate<Combination> held) {
        return findings.sweep().stream()
                .filter(point -> point.combination().policy().label().equals(policy) && held.test(point.combination()))
                .sorted(Comparator.comparingInt(Sweeps::kOf)
                        .thenComparing(point ->
                                Objects.requireNonNullElse(point.combination().beta(), 0.0)))
                .toList();
    }

    private String whatCrewsBuy(Predicate<Combination> held) {
        Findings.Arm best = Comparison.of(findings).best();
        String others = points(best.name(), held).stream()
                .filter(point -> point.combination().crews() != main.crews())
                .map(point -> Formats.minutes(point.score().waits().customerWait()) + " with "
                        + Math.abs(point.combination().crews() - main.crews())
                        + (point.combination().crews() > main.crews() ? " more" : " fewer"))
                .collect(Collectors.joining("; "));
        return others.isEmpty()
                ? "The same storm, played again with each combination of settings."
                : "Under " + best.name() + ", the average customer waits "
                        + Formats.minutes(best.score().waits().customerWait()) + " with "
                        + Formats.count(main.crews(), "crew") + "; " + others + ".";
    }

    private Html table() {
        Html table = Html.table(
                List.of(
                        "Policy",
                        "Crews",
                        "β",
                        "k",
                        "Customer’s wait, min",
                        "Emergency’s wait, min",
                        "Longest wait, min",
                        "Driving, km",
                        "Hours",
                        "Not reached"),
                findings.sweep().stream().map(point -> {
                    Combination setting = point.combination();
                    Score score = point.score();
                    return List.of(
                            Html.arm(setting.policy().label()),
                            setting.crews(),
                            text(setting.beta()),
                            text(setting.k()),
                            Formats.plain(score.waits().customerWait()),
                            Formats.plain(score.waits().fpsWait()),
                            Formats.plain(score.waits().maxWait()),
                            Formats.plain(score.km()),
                            Formats.plain(score.hours()),
                            score.unassessed());
                }));
        return Html.of(
                "<details><summary>All %s combinations</summary>%s</details>",
                findings.sweep().size(), table);
    }

    private static Chart.Point labelled(double x, double y) {
        return new Chart.Point(x, y, Formats.plain(y));
    }

    private static int kOf(Findings.Point point) {
        return Objects.requireNonNullElse(point.combination().k(), 0);
    }

    private static String text(@Nullable Number setting) {
        return setting == null ? "as set" : Formats.exact(setting.doubleValue());
    }
}
