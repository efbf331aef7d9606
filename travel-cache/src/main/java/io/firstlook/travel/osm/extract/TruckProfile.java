package io.firstlook.travel.osm.extract;

import static com.graphhopper.json.Statement.Else;
import static com.graphhopper.json.Statement.If;
import static com.graphhopper.json.Statement.Op.LIMIT;
import static com.graphhopper.json.Statement.Op.MULTIPLY;

import com.graphhopper.GraphHopper;
import com.graphhopper.config.Profile;
import com.graphhopper.json.Statement;
import com.graphhopper.reader.ReaderWay;
import com.graphhopper.routing.ev.DecimalEncodedValueImpl;
import com.graphhopper.routing.ev.DefaultImportRegistry;
import com.graphhopper.routing.ev.EnumEncodedValue;
import com.graphhopper.routing.ev.ImportUnit;
import com.graphhopper.routing.ev.MaxHeight;
import com.graphhopper.routing.ev.MaxWeight;
import com.graphhopper.routing.ev.MaxWidth;
import com.graphhopper.routing.ev.Roundabout;
import com.graphhopper.routing.ev.SimpleBooleanEncodedValue;
import com.graphhopper.routing.ev.VehicleAccess;
import com.graphhopper.routing.util.AllEdgesIterator;
import com.graphhopper.util.CustomModel;
import com.graphhopper.util.FetchMode;
import com.graphhopper.util.PointList;
import com.graphhopper.util.TurnCostsConfig;
import com.graphhopper.util.shapes.BBox;
import io.firstlook.travel.settings.TruckSize;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** GraphHopper, set up for the quickest way by a utility's light truck, and telling the user how an import is going. */
public final class TruckProfile extends GraphHopper {
    public static final String PROFILE = "truck";

    /** Part of a kept graph's name. Change it with the profile or with GraphHopper's format, and graphs are imported afresh. */
    static final String FORMAT = "truck2-gh11";

    public static final String ACCESS = "car_access";
    public static final String PRIVATE = "private_road";
    public static final String KIND = "road_kind";
    public static final String FORD = "ford";
    public static final String FLOOD_PRONE = "flood_prone";
    private static final String REVERSIBLE = "reversible";
    public static final int U_TURN_SECONDS = 30;

    /** GraphHopper's own ferry speed comes in steps of 2 km/h, which is too coarse for a short crossing. */
    private static final String TIMETABLE_SPEED = "timetable_speed";

    private static final String STOCK_VALUES =
            "car_average_speed,max_height,max_width,max_length,max_weight,max_weight_except,hgv,smoothness";

    private static final double TIMETABLE_STEP_KMH = 0.001;
    private static final String PRIVATE_KMH = "20";

    /** Gives even a map of one straight street an area. */
    private static final double MARGIN_DEGREES = 0.001;

    private final Consumer<String> progress;

    TruckProfile(Path folder, Consumer<String> progress) {
        this.progress = progress;
        CustomModel quickest = new CustomModel()
                .setDistanceInfluence(0.0)
                .addToPriority(never("!" + ACCESS))
                .addToSpeed(If(TIMETABLE_SPEED + " > 0", LIMIT, TIMETABLE_SPEED))
                .addToSpeed(Else(LIMIT, "car_average_speed"))
                .addToSpeed(If(PRIVATE, LIMIT, PRIVATE_KMH));
        setGraphHopperLocation(folder.toString());
        setImportRegistry(TruckProfile::importUnit);
        setEncodedValuesString(
                String.join(",", ACCESS, PRIVATE, KIND, FORD, FLOOD_PRONE, REVERSIBLE, TIMETABLE_SPEED, STOCK_VALUES));
        setProfiles(new Profile(PROFILE)
                .setCustomModel(quickest)
                .setTurnCostsConfig(TurnCostsConfig.car().setUTurnCosts(U_TURN_SECONDS)));
        // An island of one street must stay on the map, to be known as out of reach.
        setMinNetworkSize(0);
        getReaderConfig()
                .setIgnoredHighways(List.of("footway", "cycleway", "path", "pedestrian", "steps"))
                .setParseWayNames(false);
    }

    /** Shuts the roads that the truck cannot use. It is no part of the import, so one graph serves every truck. */
    public static CustomModel limitsOf(TruckSize truck) {
        return new CustomModel()
                // Heights are kept to the nearest 10 cm, so a bridge may be 5 cm lower than it seems.
                .addToPriority(never("max_height < 0.05 + " + truck.heightMetres()))
                .addToPriority(never("max_width < " + truck.widthMetres() + " || max_length < " + truck.lengthMetres()))
                .addToPriority(never("max_weight_except == MISSING && max_weight < " + truck.weightTonnes()))
                .addToPriority(never("hgv == NO && 3.5 < " + truck.weightTonnes()))
                .addToPriority(never("smoothness == IMPASSABLE || smoothness == VERY_HORRIBLE || " + REVERSIBLE));
    }

    private static Statement never(String condition) {
        return If(condition, MULTIPLY, "0");
    }

    private static ImportUnit importUnit(String name) {
        ImportUnit stock = new DefaultImportRegistry().createImportUnit(name);
        return switch (name) {
            case FORD -> flag(name, way -> RoadKind.has(RoadKind.ownTags(way), "ford"));
            case FLOOD_PRONE -> flag(name, way -> RoadKind.has(way, "flood_prone") || way.hasTag("hazard", "flooding"));
            case REVERSIBLE -> flag(name, way -> way.hasTag("oneway", "reversible"));
            case MaxHeight.KEY, MaxWidth.KEY, MaxWeight.KEY ->
                ImportUnit.create(
                        name,
                        stock.getCreateEncodedValue(),
                        stock.getCreateTagParser()
                                .andThen(parser -> (edge, flags, way, relations) ->
                                        parser.handleWayTags(edge, flags, RoadKind.ownTags(way), relations)));
            case ACCESS ->
                ImportUnit.create(name, hints -> VehicleAccess.create("car"), TruckAccessParser::new, Roundabout.KEY);
            case PRIVATE -> ImportUnit.create(name, hints -> new SimpleBooleanEncodedValue(name), null);
            case KIND ->
                ImportUnit.create(name, hints -> new EnumEncodedValue<>(name, RoadKind.class), (values, hints) -> {
                    var kind = values.getEnumEncodedValue(name, RoadKind.class);
                    return (edge, flags, way, relations) -> kind.setEnum(false, edge, flags, RoadKind.of(way));
                });
            case TIMETABLE_SPEED ->
                ImportUnit.create(
                        name,
                        hints -> new DecimalEncodedValueImpl(name, 17, TIMETABLE_STEP_KMH, false),
                        (values, hints) -> {
                            var speed = values.getDecimalEncodedValue(name);
                            return (edge, flags, way, relations) -> speed.setDecimal(
                                    false, edge, flags, Math.min(timetableKmh(way), speed.getMaxStorableDecimal()));
                        });
            default -> stock;
        };
    }

    private static ImportUnit flag(String name, Predicate<ReaderWay> test) {
        return ImportUnit.create(name, hints -> new SimpleBooleanEncodedValue(name), (values, hints) -> {
            var flag = values.getBooleanEncodedValue(name);
            return (edge, flags, way, relations) -> flag.setBool(false, edge, flags, test.test(way));
        });
    }

    /** Rounded down, so that no ferry is quicker than its timetable. Zero for a way with no duration. */
    private static double timetableKmh(ReaderWay way) {
        return Math.floor(way.getTag("speed_from_duration", 0.0) / TIMETABLE_STEP_KMH) * TIMETABLE_STEP_KMH;
    }

    @Override
    protected void postImportOSM() {
        progress.accept(String.format(
                Locale.ROOT, "Joining up %,d junctions", getBaseGraph().getNodes()));
        super.postImportOSM();
        widenBounds();
    }

    /** GraphHopper's bounds hold only the junctions, and its index would lose a road that bends out of them. */
    private void widenBounds() {
        BBox bounds = getBaseGraph().getBounds();
        for (AllEdgesIterator edge = getBaseGraph().getAllEdges(); edge.next(); ) {
            PointList bends = edge.fetchWayGeometry(FetchMode.PILLAR_ONLY);
            for (int i = 0; i < bends.size(); i++) {
                bounds.update(bends.getLat(i), bends.getLon(i));
            }
        }
        bounds.update(bounds.minLat - MARGIN_DEGREES, bounds.minLon - MARGIN_DEGREES);
        bounds.update(bounds.maxLat + MARGIN_DEGREES, bounds.maxLon + MARGIN_DEGREES);
    }

    @Override
    protected void flush() {
        progress.accept("Saving the road graph");
        super.flush();
    }
}
