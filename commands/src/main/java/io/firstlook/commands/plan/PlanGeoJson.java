package io.firstlook.commands.plan;

import static java.util.Objects.requireNonNull;

import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.plan.Pipeline;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A plan as GeoJSON: a point for each ticket, and for each crew its route, or a point if it has no stops. */
final class PlanGeoJson {
    private PlanGeoJson() {}

    static void write(StormPlan plan, Writer out) throws IOException {
        List<Object> features = new ArrayList<>();
        for (StormPlan.AwcPlan awc : plan.awcs()) {
            Map<String, Place> anchors = awc.crews().stream().collect(Collectors.toMap(Crew::id, Crew::anchor));
            for (Pipeline pipeline : awc.plan().pipelines()) {
                features.add(crew(pipeline, requireNonNull(anchors.get(pipeline.crew())), awc));
            }
        }
        PlanFields.ofEveryTicket(plan).forEach(ticket -> features.add(ticket(ticket.values())));
        PlanFields document = new PlanFields()
                .with("type", "FeatureCollection")
                .with("features", features)
                .withAny("credit", plan.credit());
        JsonOut.write(document.values(), out);
    }

    private static Object crew(Pipeline pipeline, Place anchor, StormPlan.AwcPlan awc) {
        PlanFields facts = new PlanFields()
                .with("status", "crew")
                .with("awc", awc.id())
                .with("crew", pipeline.crew())
                .with("skills", awc.skillsOf(pipeline.crew()))
                .withAny("reason", pipeline.note());
        List<List<Double>> route = pipeline.stops().stream()
                .flatMap(stop -> awc.roads().route(stop.from(), stop.place()).stream())
                .map(PlanGeoJson::coordinates)
                .toList();
        return feature(
                facts.values(),
                route.size() < 2 ? geometry("Point", coordinates(anchor.position())) : geometry("LineString", route));
    }

    /** A row that was set aside has no position to trust, and so no geometry. */
    private static Object ticket(Map<String, Object> facts) {
        boolean placed = facts.containsKey("lat");
        return feature(facts, placed ? geometry("Point", Arrays.asList(facts.get("lon"), facts.get("lat"))) : null);
    }

    private static List<Double> coordinates(Position position) {
        return List.of(position.lon(), position.lat());
    }

    private static Object geometry(String type, List<?> coordinates) {
        return new PlanFields()
                .with("type", type)
                .with("coordinates", coordinates)
                .values();
    }

    private static Object feature(Map<String, Object> properties, @Nullable Object geometry) {
        Map<String, @Nullable Object> feature = new LinkedHashMap<>();
        feature.put("type", "Feature");
        feature.put("properties", properties);
        feature.put("geometry", geometry);
        return feature;
    }
}
