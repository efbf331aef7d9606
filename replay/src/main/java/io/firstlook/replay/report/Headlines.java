package io.firstlook.replay.report;

import io.firstlook.replay.Findings;
import io.firstlook.replay.measure.Score;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The four figures under the verdict, each with a bar for every arm, and what would make them mislead. */
final class Headlines {
    private record Headline(
            String title, ToDoubleFunction<Score> figure, DoubleFunction<String> unit, String lower, String higher) {}

    private static final List<Headline> HEADLINES = List.of(
            new Headline(
                    "A customer’s wait", score -> score.waits().customerWait(), Figures::minutes, "shorter", "longer"),
            new Headline(
                    "An emergency’s wait", score -> score.waits().fpsWait(), Figures::minutes, "shorter", "longer"),
            new Headline("The longest wait", score -> score.waits().maxWait(), Figures::minutes, "shorter", "longer"),
            new Headline("Driving", Score::km, Figures::km, "less", "more"));

    private Headlines() {}

    static Html of(Findings findings, Comparison comparison) {
        Stream<Html> cards = HEADLINES.stream()
                .filter(headline -> most(findings, headline) > 0)
                .map(headline -> card(headline, findings, comparison));
        return Html.of(
                "<div class='cards'>%s</div>%s",
                Html.all(cards), Html.all(warnings(findings).map(text -> Html.of("<p class='warning'>%s</p>", text))));
    }

    private static Html card(Headline headline, Findings findings, Comparison comparison) {
        double before = headline.figure().applyAsDouble(comparison.baseline().score());
        double after = headline.figure().applyAsDouble(comparison.best().score());
        Stream<Html> bars = findings.arms().stream().map(arm -> {
            double figure = headline.figure().applyAsDouble(arm.score());
            return Html.of(
                    "<li class='%s'><span>%s</span><span>%s</span><i style='width:%s%%'></i></li>",
                    arm.name(), arm.name(), headline.unit().apply(figure), 100 * figure / most(findings, headline));
        });
        return Html.of(
                "<div class='card'><h2>%s</h2><p class='%s'>%s</p><ul>%s</ul></div>",
                headline.title(),
                after > before * 1.005 ? "worse" : "figure",
                comparison.isAlone()
                        ? headline.unit().apply(after)
                        : Figures.change(before, after, headline.lower(), headline.higher(), "the same"),
                comparison.isAlone() ? Html.NONE : Html.all(bars));
    }

    private static double most(Findings findings, Headline headline) {
        return findings.arms().stream()
                .map(Findings.Arm::score)
                .mapToDouble(headline.figure())
                .max()
                .orElse(0);
    }

    private static Stream<String> warnings(Findings findings) {
        int setAside = findings.study().setAside().size();
        return Stream.of(
                        findings.study().districts().stream().flatMap(district -> district.skillsLacking().stream()),
                        findings.arms().stream()
                                .filter(arm -> arm.score().unassessed() > 0)
                                .map(
                                        arm -> "Under " + arm.name() + ", no crew reached "
                                                + Figures.count(arm.score().unassessed(), "ticket")
                                                + ". Its waits and driving cover only the others, and so look better than they were."),
                        Stream.of(Figures.count(setAside, "row")
                                        + " of the input could not be used; see the foot of this page.")
                                .filter(text -> setAside > 0))
                .flatMap(texts -> texts);
    }
}
