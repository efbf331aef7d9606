package io.firstlook.approval.view.control;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.firstlook.approval.http.Problem;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.travel.Closure;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** Closures as RFC 7946 features. Members that a GIS adds are ignored. */
public final class GeoJson {
    private static final int LONGEST_ID = 100;
    private static final int LONGEST_NOTE = 500;
    private static final Instant LATEST = Instant.parse("9999-01-01T00:00:00Z");

    private static final DateTimeFormatter TIME = new DateTimeFormatterBuilder()
            .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
            .appendPattern("[XXX][X]")
            .toFormatter(Locale.ROOT);

    private GeoJson() {}

    public static JsonNode collection(List<Closure> closures) {
        ObjectNode collection = JsonNodeFactory.instance.objectNode().put("type", "FeatureCollection");
        collection
                .putArray("features")
                .addAll(closures.stream().map(GeoJson::feature).toList());
        return collection;
    }

    /** Takes one feature or a collection of them. */
    public static List<Closure> closures(JsonNode json) {
        if (!json.path("type").asText().equals("FeatureCollection")) {
            return List.of(closure(json));
        }
        Map<String, Closure> closures = new LinkedHashMap<>();
        for (JsonNode feature : json.path("features")) {
            try {
                Closure closure = closure(feature);
                if (closures.putIfAbsent(closure.id(), closure) != null) {
                    throw Problem.badRequest("an earlier feature has the id " + closure.id() + " too");
                }
            } catch (Problem problem) {
                throw Problem.badRequest("Feature " + (closures.size() + 1) + ": " + problem.detail());
            }
        }
        if (closures.isEmpty()) {
            throw Problem.badRequest("The FeatureCollection has no features");
        }
        return List.copyOf(closures.values());
    }

    static JsonNode feature(Closure closure) {
        ObjectNode feature =
                JsonNodeFactory.instance.objectNode().put("type", "Feature").put("id", closure.id());
        boolean area = closure.shape() == Closure.Shape.AREA;
        ArrayNode coordinates = feature.putObject("geometry")
                .put("type", area ? "Polygon" : "LineString")
                .putArray("coordinates");
        ArrayNode line = area ? coordinates.addArray() : coordinates;
        closure.outline().forEach(point -> line.addArray().add(point.lon()).add(point.lat()));
        if (area && !line.get(0).equals(line.get(line.size() - 1))) {
            line.add(line.get(0));
        }
        ObjectNode properties = feature.putObject("properties");
        Optional.ofNullable(closure.until()).ifPresent(until -> properties.put("until", until.toString()));
        Optional.ofNullable(closure.note()).ifPresent(note -> properties.put("note", note));
        return feature;
    }

    static Closure closure(JsonNode feature) {
        if (!feature.path("type").asText().equals("Feature")) {
            throw Problem.badRequest("a closure is a GeoJSON Feature, with a geometry");
        }
        JsonNode geometry = feature.path("geometry");
        Closure.Shape shape = shapeOf(geometry);
        JsonNode points =
                shape == Closure.Shape.AREA ? geometry.path("coordinates").path(0) : geometry.path("coordinates");
        JsonNode properties = feature.path("properties");
        try {
            return new Closure(
                    text(feature, "id", LONGEST_ID)
                            .orElseGet(() -> UUID.randomUUID().toString().substring(0, 8)),
                    shape,
                    outline(points, shape),
                    text(properties, "until", LONGEST_ID).map(GeoJson::time).orElse(null),
                    text(properties, "note", LONGEST_NOTE).orElse(null));
        } catch (IllegalArgumentException e) {
            throw Problem.badRequest(String.valueOf(e.getMessage()));
        }
    }

    private static Closure.Shape shapeOf(JsonNode geometry) {
        String type = geometry.path("type").asText();
        if (type.equals("LineString")) {
            return Closure.Shape.ROAD;
        } else if (type.equals("Polygon") && geometry.path("coordinates").size() <= 1) {
            return Closure.Shape.AREA;
        }
        throw Problem.badRequest(
                "a closure's geometry is one LineString, or one Polygon without holes; split others into several features");
    }

    private static List<Position> outline(JsonNode points, Closure.Shape shape) {
        List<Position> outline = new ArrayList<>();
        for (JsonNode point : points) {
            if (!point.path(0).isNumber() || !point.path(1).isNumber()) {
                throw Problem.badRequest("point " + (outline.size() + 1) + " is not [lon, lat]");
            }
            outline.add(new Position(point.get(1).asDouble(), point.get(0).asDouble()));
        }
        int fewest = shape == Closure.Shape.AREA ? 3 : 2;
        if (Set.copyOf(outline).size() < fewest) {
            throw Problem.badRequest("the geometry needs " + fewest + " different points or more");
        }
        return outline;
    }

    private static Optional<String> text(JsonNode parent, String field, int longest) {
        // Layers that began as shapefiles have their names in capitals.
        JsonNode value = parent.has(field) ? parent.get(field) : parent.path(field.toUpperCase(Locale.ROOT));
        if (value.isContainerNode() || value.asText("").length() > longest) {
            throw Problem.badRequest(field + " must be text of at most " + longest + " characters");
        }
        return Optional.of(value.asText("")).filter(text -> !text.isBlank());
    }

    /** A GIS may write {@code 2026/01/15 18:00:00+00}. */
    private static Instant time(String text) {
        try {
            return Collections.min(List.of(
                    OffsetDateTime.parse(text.strip().replace('/', '-').replace(' ', 'T'), TIME)
                            .toInstant(),
                    LATEST));
        } catch (DateTimeParseException e) {
            throw Problem.badRequest("until is " + text + "; write a time with its zone, such as 2026-01-15T18:00:00Z");
        }
    }
}
