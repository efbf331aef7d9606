package io.firstlook.replay.report;

import io.firstlook.replay.measure.CrewWork;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The paper's Tables 1 and 2, for this storm. */
final class CrewTables {
    private static final int FIRST_STOPS = 3;
    private static final int MOST_CREWS_UNFOLDED = 30;

    private final Comparison comparison;
    private final boolean severalAwcs;

    private CrewTables(Comparison comparison) {
        this.comparison = comparison;
        severalAwcs = comparison.best().score().crews().stream()
                        .map(CrewWork::awc)
                        .distinct()
                        .count()
                > 1;
    }

    static Html of(Comparison comparison) {
        var tables = new CrewTables(comparison);
        Html both = Html.of(
                "<div class='pair'>%s%s</div>",
                tables.table(
                        "Table 1. Customers reached in the first three stops",
                        crew -> (double) crew.catrAfter(FIRST_STOPS),
                        List.of("Gain"),
                        (before, after) -> List.of(Formats.signed(after - before))),
                tables.table(
                        "Table 2. Kilometres driven",
                        CrewWork::km,
                        List.of("Saved", "Reduction"),
                        (before, after) -> List.of(
                                Formats.plain(before - after),
                                before == 0 ? "–" : Formats.percent(1 - after / before))));
        int crews = comparison.best().score().crews().size();
        return Html.section(
                "Crew by crew",
                "A crew gets different outages under each policy, so the total says more than any one row.",
                crews <= MOST_CREWS_UNFOLDED
                        ? both
                        : Html.of("<details><summary>All %s crews</summary>%s</details>", crews, both));
    }

    private Html table(
            String title,
            ToDoubleFunction<CrewWork> figure,
            List<String> differenceTitles,
            BiFunction<Double, Double, List<String>> difference) {
        List<CrewWork> before = comparison.baseline().score().crews();
        List<CrewWork> after = comparison.best().score().crews();
        List<Object> header = new ArrayList<>(List.of("Crew"));
        comparison.arms().forEach(arm -> header.add(Html.arm(arm.name())));
        header.addAll(comparison.isAlone() ? List.of() : differenceTitles);
        List<List<?>> rows = new ArrayList<>();
        for (int i = 0; i < after.size(); i++) {
            CrewWork crew = after.get(i);
            rows.add(row(
                    severalAwcs ? crew.awc() + " " + crew.crew() : crew.crew(),
                    figure.applyAsDouble(before.get(i)),
                    figure.applyAsDouble(crew),
                    difference));
        }
        rows.add(row(
                "All crews",
                before.stream().mapToDouble(figure).sum(),
                after.stream().mapToDouble(figure).sum(),
                difference));
        return Html.of(
                "<figure class='totalled'><figcaption>%s</figcaption>%s</figure>",
                title, Html.table(header, rows.stream()));
    }

    private List<?> row(String name, double before, double after, BiFunction<Double, Double, List<String>> difference) {
        return comparison.isAlone()
                ? List.of(name, Formats.plain(after))
                : Stream.concat(
                                Stream.of(name, Formats.plain(before), Formats.plain(after)),
                                difference.apply(before, after).stream())
                        .toList();
    }
}
