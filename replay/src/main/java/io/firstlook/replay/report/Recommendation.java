package io.firstlook.replay.report;

import io.firstlook.planner.model.Policy;
import io.firstlook.replay.Findings;
import io.firstlook.replay.measure.Score;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/** The advice to use {@code lookahead}, with what this replay shows for it and against it. */
final class Recommendation {
    private record Aim(String name, ToDoubleFunction<Score> figure, DoubleFunction<String> unit) {}

    private static final String LOOKAHEAD = Policy.LOOKAHEAD.label();

    /** In the order in which they matter. */
    private static final List<Aim> AIMS = List.of(
            new Aim("tickets not reached", Score::unassessed, Formats::plain),
            new Aim("an emergency’s wait", score -> score.waits().fpsWait(), Formats::minutes),
            new Aim("a customer’s wait", score -> score.waits().customerWait(), Formats::minutes),
            new Aim("a ticket’s wait", score -> score.waits().meanWait(), Formats::minutes),
            new Aim("the longest wait", score -> score.waits().maxWait(), Formats::minutes),
            new Aim("driving", Score::km, Formats::km));

    private Recommendation() {}

    static String of(Findings findings) {
        String advice = "Firstlook recommends lookahead";
        Optional<Findings.Arm> ours = arm(findings, LOOKAHEAD);
        Findings.Arm rival = arm(findings, Policy.MATCHING.label())
                .orElseGet(() -> Comparison.of(findings).baseline());
        if (ours.isEmpty() || rival.name().equals(LOOKAHEAD)) {
            return advice + ". To see how it compares on this storm, replay with --policy matching,lookahead.";
        }
        List<String> better = new ArrayList<>();
        List<String> worse = new ArrayList<>();
        for (Aim aim : AIMS) {
            double own = aim.figure().applyAsDouble(ours.get().score());
            double other = aim.figure().applyAsDouble(rival.score());
            if (!aim.unit().apply(own).equals(aim.unit().apply(other))) {
                (own < other ? better : worse)
                        .add(aim.name() + " (" + aim.unit().apply(own) + " against "
                                + aim.unit().apply(other) + ")");
            }
        }
        if (better.isEmpty() && worse.isEmpty()) {
            return advice + ", though on this storm it did the same as " + rival.name() + ".";
        }
        return advice
                + (better.size() > worse.size() ? "." : " in general, but this storm does not bear that out.")
                + finding("better", rival, better)
                + finding("worse", rival, worse);
    }

    private static String finding(String how, Findings.Arm rival, List<String> aims) {
        return aims.isEmpty()
                ? ""
                : " It did " + how + " than " + rival.name() + " on " + String.join(", ", aims) + ".";
    }

    private static Optional<Findings.Arm> arm(Findings findings, String name) {
        return findings.arms().stream().filter(arm -> arm.name().equals(name)).findFirst();
    }
}
