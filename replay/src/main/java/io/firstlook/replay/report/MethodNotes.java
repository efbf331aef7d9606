package io.firstlook.replay.report;

import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Policy;
import io.firstlook.planner.model.TicketType;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.travel.Roads;
import io.firstlook.replay.Findings;
import io.firstlook.replay.Study;
import io.firstlook.replay.play.Conditions;
import io.firstlook.replay.play.TicketUpdate;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The conditions, for the head of the report; for its foot, what each arm is, the credits, and the rows that were not used. */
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
                        <div class='notes'>%s</div>%s
                        <p class='credit'>The matching method, CATR and Tables 1 and 2 follow the paper by Shah, Tajmajer and Ntakou.</p>""",
                        list(Stream.concat(history, policies)),
                        study.setAside().isEmpty()
                                ? Html.NONE
                                : Html.of(
                                        "<details><summary>Rows that could not be used</summary>%s</details>",
                                        list(study.setAside().stream()))));
    }

    /** What a reader must know before quoting the verdict. */
    static Html besideTheVerdict(Study study, Comparison comparison) {
        String rival = !study.history().isEmpty()
                ? "The history is as recorded, so it includes delays that the simulated crews are spared, and the comparison flatters them."
                : comparison.rivals().size() > 1
                        ? "Each measure is compared with the simple rule that did best on it. Neither rule is a record of your own dispatch."
                        : "Nothing here is a record of your own dispatch.";
        return Html.of(
                "<aside class='notes conditions'><p><b>This is a simulation, whose crews take no breaks.</b> %s</p>%s</aside>",
                rival, list(conditions(study)));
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
                        onSite(district.settings().plan()),
                        "The response targets are "
                                + byClass(district.settings().plan().targets()) + ".",
                        district.settings().plan().reserve() == 0
                                ? "No crew is kept in reserve."
                                : "The reserve for emergencies is "
                                        + Formats.count(
                                                district.settings().plan().reserve(), "crew") + ".",
                        district.settings().plan().merge()
                                ? "Duplicate tickets share one visit."
                                : "Every ticket gets a visit of its own."));
        return Stream.concat(
                perAwc.distinct(),
                Stream.of(
                        conditions.publishDelay().isZero()
                                ? "Proposals are published at once."
                                : "Proposals are published after "
                                        + Formats.minutes(
                                                conditions.publishDelay().toSeconds() / 60.0) + ".",
                        conditions.standing() == null
                                ? "The operator publishes every proposal."
                                : "A standing approval at the level \""
                                        + conditions.standing().label()
                                        + "\" publishes what it covers at once, and the operator the rest.",
                        conditions.divert()
                                ? "The operator takes every offer to reach an emergency sooner, and crews turn round on the road for it."
                                : "The operator takes no offer, so no crew is diverted.",
                        conditions.lendAtKmh() == null
                                ? "Crews stay in their own work center."
                                : "Crews are lent between work centers as advised, every half hour. Their drives count, at "
                                        + Formats.exact(conditions.lendAtKmh()) + " km/h where no road is known.",
                        changes(study),
                        conditions.noise() == 0
                                ? "Everything takes as long as planned."
                                : "Drives and assessments take up to " + Formats.percent(conditions.noise())
                                        + " more or less than planned (seed " + conditions.seed() + ")."));
    }

    private static String changes(Study study) {
        long all = study.changes().count();
        long closings = study.changes().filter(TicketUpdate::closes).count();
        return all == 0
                ? "Tickets stay as they were reported until a crew comes."
                : "The storm has " + Formats.count(closings, "closing") + " and "
                        + Formats.count(all - closings, "revised count")
                        + ". A ticket waits until a crew arrives or it closes, and a drive to one that closes still counts.";
    }

    private static String onSite(PlanSettings plan) {
        return "An assessment takes " + Formats.minutes(plan.onSite().toSeconds() / 60.0)
                + (plan.onSiteByClass().isEmpty() ? "." : ", but " + byClass(plan.onSiteByClass()) + ".");
    }

    private static String byClass(Map<TicketType, Duration> times) {
        return times.entrySet().stream()
                .map(time -> Formats.minutes(time.getValue().toSeconds() / 60.0) + " for "
                        + time.getKey().label())
                .collect(Collectors.joining(", "));
    }

    private static String travel(Roads.Condition travel) {
        if (travel.provider() == TravelSource.ESTIMATE) {
            return "Travel is the straight line × "
                    + Formats.exact(travel.estimate().circuity()) + " at "
                    + Formats.exact(travel.estimate().speedKmh()) + " km/h.";
        }
        return "Travel times: " + travel.provider().label()
                + (travel.credit() == null ? "." : " (" + travel.credit() + ").");
    }
}
