package io.firstlook.files.geometry;

import com.fasterxml.jackson.databind.JsonNode;
import io.firstlook.files.columns.Field;
import io.firstlook.files.text.JsonText;
import io.firstlook.files.text.Spelling;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Finds where a JSON record lies, however deep it keeps that: in GeoJSON, ArcGIS's geometries, or a map's own form. */
public final class JsonShapes {
    /**
     * A shape, and the field that holds it.
     *
     * @param named whether the field's name says that it is a position
     */
    public record Found(String field, boolean named, Geometry shape) {}

    private static final Comparator<Found> SUREST_FIRST = Comparator.comparing((Found found) -> !found.named())
            .thenComparing(found -> !Shapes.hasPoint(found.shape()));

    private static final Pattern NAMES_A_POSITION = Pattern.compile(
            "geo|shape|wk[tb]|poly|coord|point|position|location|latl|cent(er|re|roid)|rings$|paths?$|hull");
    private static final Pattern NAMES_ANOTHER_PLACE =
            Pattern.compile("crew|truck|vehicle|bbox|bounds|bounding|extent|viewport|(work|service)cent");

    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d{1,12}(\\.\\d{0,30})?([eE][-+]?\\d{1,2})?");
    private static final Pattern LAT_LON =
            Pattern.compile("\\[?(-?\\d{1,3}\\.\\d+|-?\\d{1,3}(?=,-?\\d+\\.)), ?(-?\\d{1,3}(?:\\.\\d+)?)]?");

    /** A bare code, a name or an address that ends in one, or the authority at the end of a WKT definition. */
    private static final Pattern CODE = Pattern.compile("(?:^|[:/]|\"EPSG\", ?\"?)(\\d{4,6})(?:\"?]])?$");

    private JsonShapes() {}

    /** The surest shape among an object's fields. */
    public static Optional<Found> among(JsonNode object, boolean inPosition) {
        return object.properties().stream()
                .flatMap(field -> {
                    String key = Spelling.key(field.getKey());
                    boolean named = NAMES_A_POSITION.matcher(key).find();
                    return NAMES_ANOTHER_PLACE.matcher(key).find()
                            ? Stream.empty()
                            : in(field.getKey(), field.getValue(), inPosition || named).stream()
                                    .map(shape -> new Found(field.getKey(), named, shape));
                })
                .min(SUREST_FIRST);
    }

    public static Optional<Geometry> in(String key, JsonNode value) {
        return in(key, value, true);
    }

    /** A text or a list of numbers could be anything, so it counts only below a name that says it is a position. */
    private static Optional<Geometry> in(String key, JsonNode value, boolean inPosition) {
        if (value.isObject()) {
            return inObject(value, inPosition).map(shape -> inSystem(shape, srid(value)));
        }
        Matcher pair = LAT_LON.matcher(value.path(0).isNumber() ? value.toString() : value.asText());
        if (inPosition && !key.equals("coordinates") && pair.matches()) {
            return point(new Coordinate(Double.parseDouble(pair.group(2)), Double.parseDouble(pair.group(1))));
        }
        if (value.isTextual()) {
            return inPosition ? Shapes.parse(value.asText()) : Optional.empty();
        }
        List<List<Coordinate>> paths =
                inPosition || value.path(0).isObject() ? paths(value).toList() : List.of();
        if (paths.isEmpty()) {
            return value.valueStream()
                    .flatMap(item -> in(key, item, inPosition).stream())
                    .min(Comparator.comparing(shape -> !Shapes.hasPoint(shape)));
        }
        return ofKind(key, paths);
    }

    private static Optional<Geometry> inObject(JsonNode object, boolean inPosition) {
        if (object.path("coordinates").isArray()) {
            return ofKind(
                    object.path("type").asText(),
                    paths(object.path("coordinates")).toList());
        }
        return corner(object)
                .or(() -> xy(object.path("xmin"), object.path("ymin"))
                        .flatMap(low -> xy(object.path("xmax"), object.path("ymax"))
                                .map(high -> new Coordinate((low.x + high.x) / 2, (low.y + high.y) / 2))))
                .flatMap(JsonShapes::point)
                .or(() -> among(object, inPosition).map(Found::shape));
    }

    private static Optional<Geometry> ofKind(String name, List<List<Coordinate>> paths) {
        String kind = Spelling.key(name);
        if (kind.matches(".*(polygons?|rings|hull)")) {
            return Shapes.area(paths);
        }
        Optional<Geometry> shape = kind.matches(".*(linestring|paths)") ? Shapes.line(paths) : Shapes.of(paths);
        // Separate points are no line: nothing lies between them.
        return kind.matches(".*(polyline|linestring|paths?)")
                ? shape
                : shape.map(found -> found.getDimension() == 1
                        ? found.getFactory().createMultiPointFromCoords(found.getCoordinates())
                        : found);
    }

    /** Every list of corners in lists of any depth. */
    private static Stream<List<Coordinate>> paths(JsonNode list) {
        if (!list.isArray()) {
            return Stream.empty();
        }
        if (corner(list.path(0)).isPresent()) {
            return Stream.of(
                    list.valueStream().flatMap(item -> corner(item).stream()).toList());
        }
        return corner(list)
                .map(only -> Stream.of(List.of(only)))
                .orElseGet(() -> list.valueStream().flatMap(JsonShapes::paths));
    }

    /** {@code [x, y]}, an object with a lat and a lon, or the end of one of ArcGIS's curves. */
    public static Optional<Coordinate> corner(JsonNode node) {
        if (node.isArray()) {
            return xy(node.path(0), node.path(1));
        }
        return member(node, key -> Field.LON.rank(key) > 0)
                .flatMap(x -> member(node, key -> Field.LAT.rank(key) > 0).flatMap(y -> xy(x, y)))
                .or(() -> member(node, Set.of("a", "b", "c")::contains)
                        .filter(curve -> node.size() == 1 && curve.isArray())
                        .flatMap(curve -> corner(curve.path(0))));
    }

    private static Optional<JsonNode> member(JsonNode object, Predicate<String> keys) {
        return object.properties().stream()
                .filter(field -> keys.test(Spelling.key(field.getKey())))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    private static Optional<Coordinate> xy(JsonNode x, JsonNode y) {
        return Stream.of(x, y)
                        .allMatch(
                                value -> NUMBER.matcher(value.asText().strip()).matches())
                ? Optional.of(new Coordinate(x.asDouble(), y.asDouble()))
                : Optional.empty();
    }

    private static Optional<Geometry> point(Coordinate at) {
        return Shapes.line(List.of(List.of(at)));
    }

    /** The code of the coordinate system that an object names for all that it holds, or 0. */
    public static int srid(JsonNode object) {
        JsonNode system = object.has("crs") ? object.path("crs") : object.path("spatialReference");
        JsonNode properties = system.path("properties");
        return Stream.of(
                        system.path("latestWkid"),
                        system.path("wkid"),
                        system.path("wkt"),
                        properties.path("name"),
                        properties.path("code"),
                        system)
                .flatMap(name -> CODE.matcher(JsonText.cell(name)).results())
                .map(code -> Integer.parseInt(code.group(1)))
                .findFirst()
                .orElse(0);
    }

    /** A shape's own system goes before that of what holds it. */
    public static Geometry inSystem(Geometry shape, int srid) {
        if (shape.getSRID() == 0) {
            shape.setSRID(srid);
        }
        return shape;
    }
}
