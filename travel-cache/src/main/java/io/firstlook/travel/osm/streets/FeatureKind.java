package io.firstlook.travel.osm.streets;

import com.graphhopper.reader.ReaderElement;
import com.graphhopper.reader.ReaderNode;
import com.graphhopper.reader.ReaderWay;
import io.firstlook.travel.osm.extract.RoadKind;
import java.util.Locale;
import java.util.Optional;

/** What the background shows, and from which zoom of its tiles. The names that matter most come first. */
enum FeatureKind {
    CITY(4, 4),
    TOWN(8, 8),
    VILLAGE(10, 10),
    NEIGHBOURHOOD(12, 12),
    MOTORWAY(4, 9),
    PRIMARY(7, 10),
    SECONDARY(9, 12),
    STREET(11, 13),
    SERVICE(13, 15),
    RIVER(8, 11),
    /** A coast, or a part of a lake's outline. */
    SHORE(8, 11),
    /** The whole outline of one. */
    ISLAND(8, 11),
    LAKE(7, Integer.MAX_VALUE),
    RAILWAY(11, Integer.MAX_VALUE);

    final int drawnFrom;
    final int namedFrom;

    FeatureKind(int drawnFrom, int namedFrom) {
        this.drawnFrom = drawnFrom;
        this.namedFrom = namedFrom;
    }

    static Optional<FeatureKind> of(ReaderNode node) {
        return Optional.ofNullable(
                switch (node.getTag("place", "")) {
                    case "city" -> CITY;
                    case "town" -> TOWN;
                    case "village", "suburb" -> VILLAGE;
                    case "hamlet", "neighbourhood", "quarter" -> NEIGHBOURHOOD;
                    default -> null;
                });
    }

    static Optional<FeatureKind> of(ReaderWay way) {
        if (isWater(way)) {
            if (way.hasTag("waterway", "river", "canal")) {
                return Optional.of(RIVER);
            }
            return Optional.of(isRing(way) && !isLand(way) ? LAKE : shore(way, isLand(way)));
        }
        // Drives, the aisles of car parks and sidings would double the map and say nothing.
        if (way.hasTag("service") && !way.hasTag("name") && !way.hasTag("service", "alley")) {
            return Optional.empty();
        }
        return Optional.ofNullable(
                switch (way.getTag("highway", "")) {
                    case "motorway" -> MOTORWAY;
                    case "trunk", "primary" -> PRIMARY;
                    case "secondary", "tertiary", "motorway_link", "trunk_link", "primary_link" -> SECONDARY;
                    case "residential", "unclassified", "living_street", "road", "secondary_link", "tertiary_link" ->
                        STREET;
                    case "service", "track", "pedestrian" -> SERVICE;
                    default -> way.hasTag("railway", "rail") ? RAILWAY : null;
                });
    }

    static boolean isWater(ReaderElement element) {
        boolean wet = element.hasTag("waterway", "river", "canal", "riverbank")
                || element.hasTag("natural", "water")
                || element.hasTag("landuse", "reservoir")
                || isLand(element);
        return wet
                && !element.hasTag("highway")
                && !RoadKind.has(element, "tunnel")
                && !RoadKind.has(element, "intermittent");
    }

    /** Whether the water lies outside this outline. */
    static boolean isLand(ReaderElement outline) {
        return outline.hasTag("natural", "coastline") || outline.hasTag("place", "island", "islet");
    }

    static FeatureKind shore(ReaderWay way, boolean roundLand) {
        return roundLand && isRing(way) ? ISLAND : SHORE;
    }

    private static boolean isRing(ReaderWay way) {
        return way.getNodes().get(0) == way.getNodes().get(way.getNodes().size() - 1);
    }

    boolean isPlace() {
        return compareTo(MOTORWAY) < 0;
    }

    boolean isRoad() {
        return !isPlace() && compareTo(SERVICE) <= 0;
    }

    /** Shores are drawn as rivers are. */
    String label() {
        return (this == SHORE || this == ISLAND ? RIVER : this).name().toLowerCase(Locale.ROOT);
    }
}
