package io.firstlook.replay.report;

import io.firstlook.planner.model.Policy;
import io.firstlook.replay.Findings;
import io.firstlook.replay.measure.Score;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * The arm that did best, beside those that stand for present practice. With one arm, they are the same.
 *
 * @param baseline of the rivals, the one whose customers waited least
 * @param best of the other arms, the one that reached the most tickets, and its customers soonest
 * @param rivals the history, else the simple rules, else {@code matching}. No storm room follows one simple rule where it
 *     does badly, so each measure is compared with the rival that did best on it.
 */
public record Comparison(Findings.Arm baseline, Findings.Arm best, List<Findings.Arm> rivals) {
    private static final List<Set<String>> PRESENT_PRACTICE_FIRST = List.of(
            Set.of(Findings.Arm.HISTORY),
            Set.of(Policy.NEAREST.label(), Policy.PRIORITY.label()),
            Set.of(Policy.NEAREST.label()),
            Set.of(Policy.MATCHING.label()));

    public static Comparison of(Findings findings) {
        List<Findings.Arm> arms = findings.arms();
        List<Findings.Arm> rivals = PRESENT_PRACTICE_FIRST.stream()
                .map(names ->
                        arms.stream().filter(arm -> names.contains(arm.name())).toList())
                .filter(found -> !found.isEmpty() && found.size() < arms.size())
                .findFirst()
                .orElse(arms);
        Findings.Arm baseline = Collections.min(rivals, by(Measure.CUSTOMER_WAIT::cost));
        Findings.Arm best = arms.stream()
                .filter(arm -> rivals.stream().noneMatch(rival -> rival.name().equals(arm.name())))
                .min(by(Measure.CUSTOMER_WAIT::cost).thenComparing(by(Score::km)))
                .orElse(baseline);
        return new Comparison(baseline, best, rivals);
    }

    /** The rival with the lowest figure. */
    Findings.Arm rivalOn(ToDoubleFunction<Score> figure) {
        return Collections.min(rivals, by(figure));
    }

    /** An arm that left tickets unreached has figures that look better than it was. */
    private static Comparator<Findings.Arm> by(ToDoubleFunction<Score> figure) {
        return Comparator.comparing(
                Findings.Arm::score, Comparator.comparingInt(Score::unassessed).thenComparingDouble(figure));
    }

    /** Such as "under nearest". */
    static String under(Findings.Arm arm) {
        return arm.name().equals(Findings.Arm.HISTORY) ? "as really dispatched" : "under " + arm.name();
    }

    public boolean isAlone() {
        return best.name().equals(baseline.name());
    }

    /** Each arm once, the baseline first. */
    public List<Findings.Arm> arms() {
        return isAlone() ? List.of(best) : List.of(baseline, best);
    }

    /** The verdict. */
    public String sentence() {
        Score score = best.score();
        // With no customers at all, each ticket counts alike.
        Measure measure = score.waits().customerWait() == null ? Measure.TICKET_WAIT : Measure.CUSTOMER_WAIT;
        String waited = " average " + (measure == Measure.TICKET_WAIT ? "ticket" : "customer") + " waited "
                + measure.text(best) + " for a first look";
        if (score.waits().assessed() == 0) {
            return "Under " + best.name() + ", no crew reached any ticket.";
        } else if (score.unassessed() > 0) {
            return undone(best) + ". The" + waited + ".";
        }
        String wait = "Under " + best.name() + ", the" + waited;
        if (isAlone()) {
            return wait + ", and the crews drove " + Formats.km(score.km()) + ".";
        }
        Findings.Arm thriftiest = rivalOn(Score::km);
        String than = thriftiest.name().equals(baseline.name()) ? "" : " than " + under(thriftiest);
        return wait + ", against " + measure.text(baseline) + " " + under(baseline)
                + ", and the crews drove "
                + Formats.change(
                        thriftiest.score().km(),
                        score.km(),
                        "less" + than,
                        "more" + than,
                        "about as far" + than.replace("than", "as"))
                + ".";
    }

    /** Only for an arm that left some ticket unreached. */
    static String undone(Findings.Arm arm) {
        int emergencies = arm.score().waits().fpsUnassessed();
        return "Under " + arm.name() + ", no crew reached "
                + Formats.count(arm.score().unassessed(), "ticket")
                + (emergencies == 0 ? "" : ", including " + Formats.count(emergencies, "emergency call"));
    }
}
