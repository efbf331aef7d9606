package io.firstlook.files;

import com.fasterxml.jackson.databind.JsonNode;
import io.firstlook.files.territory.Boundary;
import io.firstlook.files.text.FileText;
import io.firstlook.files.text.InputFile;
import io.firstlook.files.text.JsonText;
import io.firstlook.files.text.Spelling;
import io.firstlook.files.text.UnusableFile;
import io.firstlook.planner.model.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A GeoJSON file of one AWC's boundary, or of many with each one's id among its feature's properties. */
public final class BoundaryFile {
    private final String name;
    private final List<JsonNode> features = new ArrayList<>();

    public BoundaryFile(InputFile file) {
        name = file.name();
        JsonText.values(FileText.of(file, null, note -> {})).forEach(this::collect);
    }

    private void collect(JsonNode node) {
        if (node.isArray() || node.has("features")) {
            (node.isArray() ? node : node.path("features")).forEach(this::collect);
        } else {
            features.add(node);
        }
    }

    /**
     * The polygons of the features that name the AWC.
     *
     * @param shared whether other AWCs use this file too. If not, and no feature names the AWC, all are its own.
     */
    public Boundary of(String awc, boolean shared) {
        List<JsonNode> own =
                features.stream().filter(feature -> names(feature, awc)).toList();
        if (own.isEmpty() && shared) {
            throw new UnusableFile(
                    name + " serves several AWCs, but no feature has " + awc + " as its id or as a property.");
        }
        List<List<List<Position>>> polygons = new ArrayList<>();
        try {
            (own.isEmpty() ? features : own).forEach(feature -> addPolygons(feature, polygons));
            if (polygons.isEmpty()) {
                throw new UnusableFile(name + " has no GeoJSON Polygon or MultiPolygon for " + awc + ".");
            }
            return Boundary.of(polygons);
        } catch (IllegalArgumentException unusable) {
            throw new UnusableFile(name + ": " + unusable.getMessage(), unusable);
        }
    }

    private static boolean names(JsonNode feature, String awc) {
        return Stream.concat(
                        Stream.of(feature.path("id")),
                        feature.path("properties").valueStream())
                .anyMatch(value -> AwcNames.key(Spelling.trim(value.asText())).equals(AwcNames.key(awc)));
    }

    private static void addPolygons(JsonNode node, List<List<List<Position>>> polygons) {
        switch (Spelling.key(node.path("type").asText())) {
            case "feature" -> addPolygons(node.path("geometry"), polygons);
            case "geometrycollection" -> node.path("geometries").forEach(part -> addPolygons(part, polygons));
            case "multipolygon" -> node.path("coordinates").forEach(part -> polygons.add(rings(part)));
            case "polygon" -> polygons.add(rings(node.path("coordinates")));
            default -> {
                // A yard's point or a feeder's line may share the file.
            }
        }
    }

    private static List<List<Position>> rings(JsonNode polygon) {
        return polygon.valueStream()
                .map(ring -> ring.valueStream().map(BoundaryFile::corner).toList())
                .toList();
    }

    private static Position corner(JsonNode pair) {
        try {
            return new Position(
                    Double.parseDouble(pair.path(1).asText()),
                    Double.parseDouble(pair.path(0).asText()));
        } catch (IllegalArgumentException unusable) {
            throw new IllegalArgumentException(
                    "the corner " + Spelling.quoted(pair.toString())
                            + " is not [lon, lat] in degrees. Export the boundary as WGS 84 (EPSG:4326).",
                    unusable);
        }
    }
}
