package io.firstlook.commands.plan;

import io.firstlook.files.StormInput;
import io.firstlook.files.table.SetAside;
import io.firstlook.planner.plan.Pipeline;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A plan as JSON, with the fields of the API's proposals. */
final class PlanJson {
    private PlanJson() {}

    static void write(StormPlan plan, Writer out) throws IOException {
        StormInput input = plan.input();
        Map<String, @Nullable Object> document = new LinkedHashMap<>();
        document.put("now", input.now() == null ? null : input.now().toString());
        document.put(
                "pipelines",
                plan.awcs().stream()
                        .flatMap(awc -> awc.plan().pipelines().stream().map(pipeline -> pipeline(pipeline, awc)))
                        .toList());
        document.put(
                "unassigned",
                plan.awcs().stream()
                        .flatMap(awc -> awc.plan().unassigned().stream()
                                .map(waiting -> PlanFields.of(waiting, awc).values()))
                        .toList());
        document.put(
                "offers",
                plan.awcs().stream()
                        .flatMap(awc -> awc.offers().stream()
                                .map(offer -> PlanFields.of(offer, awc).values()))
                        .toList());
        document.put("set_aside", setAside(input.ticketsSetAside(), "ticket"));
        document.put("crews_set_aside", setAside(input.crewsSetAside(), "crew"));
        if (!plan.credits().isEmpty()) {
            document.put("credit", String.join("; ", plan.credits()));
        }
        JsonOut.write(document, out);
    }

    private static Map<String, Object> pipeline(Pipeline pipeline, StormPlan.AwcPlan awc) {
        var stops = pipeline.stops().stream()
                .map(stop ->
                        PlanFields.of(stop, awc).with("merged", stop.merged()).values())
                .toList();
        PlanFields facts = new PlanFields()
                .with("crew", pipeline.crew())
                .with("awc", awc.id())
                .with("skills", awc.skillsOf(pipeline.crew()))
                .with("stops", stops);
        return (pipeline.note() == null ? facts : facts.with("note", pipeline.note())).values();
    }

    private static List<Map<String, Object>> setAside(List<SetAside> rows, String subject) {
        return rows.stream().map(row -> PlanFields.of(row, subject).values()).toList();
    }
}
