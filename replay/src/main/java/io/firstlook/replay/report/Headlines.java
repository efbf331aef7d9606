package io.firstlook.replay.report;

import io.firstlook.replay.Findings;
import io.firstlook.replay.measure.Score;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The figures under the verdict, each with a bar for every arm, and what would make them mislead. */
final class Headlines {
    /** Which way a figure is better. */
    private enum Better {
        LOWER,
        HIGHER,
        NEITHER
    }

    /** The figure is NaN for an arm that has none. */
    private record Headline(String title, ToDoubleFunction<Score> figure, DoubleFunction<String> unit, Better better) {
        double of(Findings.Arm arm) {
            return figure.applyAsDouble(arm.score());
        }

        double cost(Score score) {
            return (better == Better.HIGHER ? -1 : 1) * figure.applyAsDouble(score);
        }
    }

    private static final List<Headline> HEADLINES = List.of(
            new Headline(
                    "Emergencies within target",
                    score -> Objects.requireNonNullElse(score.waits().fpsWithinTarget(), Double.NaN),
                    Formats::percent,
                    Better.HIGHER),
            new Headline("An emergency’s wait", score -> score.waits().fpsWait(), Formats::minutes, Better.LOWER),
            new Headline(
                    "The worst emergency wait", score -> score.waits().fpsMaxWait(), Formats::minutes, Better.LOWER),
            new Headline("A customer’s wait", score -> score.waits().customerWait(), Formats::minutes, Better.LOWER),
            new Headline("The longest wait", score -> score.waits().maxWait(), Formats::minutes, Better.LOWER),
            new Headline("Driving", Score::km, Formats::km, Better.LOWER),
            new Headline(
                    "Decisions an hour, per operator",
                    score -> score.runs() == 0 ? Double.NaN : score.decisionsPerHour(),
                    Formats::plain,
                    Better.LOWER),
            // Crews that drive less for the same work stand idle for longer.
            new Headline("Idle crew-hours", Score::idleCrewHours, Formats::hours, Better.NEITHER));

    private Headlines() {}

    static Html of(Findings findings, Comparison comparison) {
        Stream<Html> cards = HEADLINES.stream()
                .filter(headline -> most(findings, headline) > 0
                        || (headline.better() == Better.HIGHER && headline.of(comparison.best()) == 0))
                .map(headline -> card(headline, findings, comparison));
        return Html.of(
                "%s<div class='cards'>%s</div>",
                Html.all(warnings(findings).map(text -> Html.of("<p class='warning'>%s</p>", text))), Html.all(cards));
    }

    private static Html card(Headline headline, Findings findings, Comparison comparison) {
        Findings.Arm rival = comparison.rivalOn(headline::cost);
        String own = headline.unit().apply(headline.of(comparison.best()));
        String other = headline.unit().apply(headline.of(rival));
        boolean compared =
                !comparison.isAlone() && headline.better() != Better.NEITHER && !Double.isNaN(headline.of(rival));
        boolean worse = compared
                && !own.equals(other)
                && headline.cost(comparison.best().score()) > headline.cost(rival.score());
        String against = (own.equals(other) ? "the same as " : (worse ? "worse" : "better") + " than " + other + " ")
                + Comparison.under(rival).replaceFirst("^as ", own.equals(other) ? "" : "as ");
        Stream<Html> bars = findings.arms().stream()
                .filter(arm -> !comparison.isAlone() && !Double.isNaN(headline.of(arm)))
                .map(arm -> Html.of(
                        "<li class='%s'><span>%s</span><span>%s</span><i style='width:%s%%'></i></li>",
                        arm.name(),
                        arm.name(),
                        headline.unit().apply(headline.of(arm)),
                        100 * headline.of(arm) / Math.max(Double.MIN_NORMAL, most(findings, headline))));
        return Html.of(
                "<div class='card'><h2>%s</h2><p class='%s'>%s<small>%s</small></p><ul>%s</ul></div>",
                headline.title(),
                worse ? "worse" : "figure",
                own,
                compared ? against : Comparison.under(comparison.best()),
                Html.all(bars));
    }

    private static double most(Findings findings, Headline headline) {
        return findings.arms().stream()
                .mapToDouble(headline::of)
                .filter(Double::isFinite)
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
                                                + Formats.count(arm.score().unassessed(), "ticket")
                                                + ". Its waits and driving cover only the others, and so look better than they were."),
                        Stream.of(Formats.count(setAside, "row")
                                        + " of the input could not be used; see the foot of this page.")
                                .filter(text -> setAside > 0))
                .flatMap(texts -> texts);
    }
}
