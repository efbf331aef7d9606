package io.firstlook.replay.report;

import io.firstlook.planner.model.Policy;
import io.firstlook.replay.Findings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The advice to use {@code lookahead}, with what this replay shows for it and against it. */
final class Recommendation {
    private static final String LOOKAHEAD = Policy.LOOKAHEAD.label();

    /** In the order in which they matter. */
    private static final List<Measure> AIMS = List.of(
            Measure.NOT_REACHED,
            Measure.EMERGENCY_WAIT,
            Measure.CUSTOMER_WAIT,
            Measure.TICKET_WAIT,
            Measure.LONGEST_WAIT,
            Measure.DRIVING);

    private Recommendation() {}

    static String of(Findings findings) {
        String advice = "Firstlook recommends lookahead";
        Optional<Findings.Arm> ours = arm(findings, LOOKAHEAD);
        Findings.Arm rival = arm(findings, Policy.MATCHING.label())
                .orElseGet(() -> Comparison.of(findings).baseline());
        if (ours.isPresent() && ours.get().score().unassessed() > 0) {
            return Comparison.undone(ours.get())
                    + ", so this replay recommends no policy. Check the crews' shifts and skills, and the roads.";
        }
        if (ours.isEmpty() || rival.name().equals(LOOKAHEAD)) {
            return advice + ". To see how it compares on this storm, replay with --policy matching,lookahead.";
        }
        List<String> better = new ArrayList<>();
        List<String> worse = new ArrayList<>();
        for (Measure aim : AIMS) {
            String own = aim.text(ours.get());
            String other = aim.text(rival);
            if (!own.equals(other)) {
                (aim.cost(ours.get().score()) < aim.cost(rival.score()) ? better : worse)
                        .add(aim.title().toLowerCase(Locale.ROOT) + " (" + own + " against " + other + ")");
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
