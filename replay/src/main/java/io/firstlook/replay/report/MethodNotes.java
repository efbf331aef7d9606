package io.firstlook.replay.report;

import io.firstlook.planner.model.Policy;
import io.firstlook.planner.travel.Roads;
import io.firstlook.planner.travel.TravelSource;
import io.firstlook.replay.Findings;
import io.firstlook.replay.Study;
import io.firstlook.replay.play.Conditions;
import java.util.stream.Stream;

/** The foot of the report: what each arm is, the conditions, the credits, and the rows that were not used. */
final class MethodNotes {
    private MethodNotes() {}

    static Html of(Findings findings) {
        Study study = findings.study();
        Stream<String> policies = study.policies().stream().map(policy -> policy.label() + ": " + meaning(policy));
        Stream<String> history = Stream.of(
                        Findings.Arm.HISTORY + ": the visits that crews really made, driven from each to the next.")
                .filter(text -> !study.history().isEmpty());
        return Html.section(
                "How this was made",
                "The storm was played through the dispatch code of the live system, on a simulated clock. No policy knew of a ticket before it was reported.",
                Html.of(
                        """
                        <div class='pair notes'>%s%s</div>%s
                        <p class='credit'>The matching method, CATR and Tables 1 and 2 follow the paper by Shah, Tajmajer and Ntakou.</p>""",
                        list(Stream.concat(history, policies)),
                        list(conditions(study)),
                        study.setAside().isEmpty()
                                ? Html.NONE
                                : Html.of(
                                        "<details><summary>Rows that could not be used</summary>%s</details>",
                                        list(study.setAside().stream()))));
    }

    private static Html list(Stream<String> items) {
        return Html.of("<ul>%s</ul>", Html.all(items.map(item -> Html.of("<li>%s</li>", item))));
    }

    private static String meaning(Policy policy) {
        return switch (policy) {
            case NEAREST ->
                "each idle crew takes the nearest ticket. It is a model of business as usual, not a record of it.";
            case PRIORITY -> "each idle crew takes the most important ticket, however far.";
            case MATCHING -> "all crews are matched to tickets together, one stop after another.";
            case LOOKAHEAD -> "the whole backlog is routed, knowing when each crew will be free.";
        };
    }

    private static Stream<String> conditions(Study study) {
        Conditions conditions = study.conditions();
        Stream<String> perAwc = study.districts().stream()
                .flatMap(district -> Stream.of(
                        travel(district.roads().get().condition()),
                        "An assessment takes "
                                + Figures.minutes(
                                        district.settings().plan().onSite().toSeconds() / 60.0) + ".",
                        district.settings().plan().merge()
                                ? "Duplicate tickets share one visit."
                                : "Every ticket gets a visit of its own."));
        return Stream.concat(
                perAwc.distinct(),
                Stream.of(
                        conditions.publishDelay().isZero()
                                ? "Proposals are published at once."
                                : "Proposals are published after "
                                        + Figures.minutes(
                                                conditions.publishDelay().toSeconds() / 60.0) + ".",
                        conditions.noise() == 0
                                ? "Everything takes as long as planned."
                                : "Drives and assessments take up to " + Figures.percent(conditions.noise())
                                        + " more or less than planned (seed " + conditions.seed() + ")."));
    }

    private static String travel(Roads.Condition travel) {
        if (travel.provider() == TravelSource.ESTIMATE) {
            return "Travel is the straight line × "
                    + Figures.exact(travel.estimate().circuity()) + " at "
                    + Figures.exact(travel.estimate().speedKmh()) + " km/h.";
        }
        return "Travel times: " + travel.provider().label()
                + (travel.credit() == null ? "." : " (" + travel.credit() + ").");
    }
}
