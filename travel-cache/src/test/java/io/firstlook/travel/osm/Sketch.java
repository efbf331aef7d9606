package io.firstlook.travel.osm;

import io.firstlook.planner.model.Position;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Draws a map in the metres of {@link Town#at}. Ways are numbered from 1, and join where they share a point. */
public final class Sketch {
    /** Driven at 30 km/h. */
    static final String STREET = "highway=residential";

    public static final String ONE_WAY = STREET + " oneway=yes";

    private final Map<Position, Integer> nodes = new LinkedHashMap<>();
    private final Map<Position, String> nodeTags = new HashMap<>();
    private final List<String> ways = new ArrayList<>();
    private final List<String> relations = new ArrayList<>();

    public static String attributesOf(Position point) {
        return "lat='" + point.lat() + "' lon='" + point.lon() + "'";
    }

    public Sketch street(int... xy) {
        return way(STREET, xy);
    }

    /** The tags are written as {@code key=value key=value}. */
    public Sketch way(String tags, int... xy) {
        var way = new StringBuilder("<way id='" + (ways.size() + 1) + "'>");
        for (int i = 0; i < xy.length; i += 2) {
            way.append("<nd ref='").append(nodeAt(xy[i], xy[i + 1])).append("'/>");
        }
        ways.add(way + xmlOf(tags) + "</way>");
        return this;
    }

    int lastWay() {
        return ways.size();
    }

    public Sketch node(String tags, int x, int y) {
        nodeTags.put(Town.at(x, y), xmlOf(tags));
        return this;
    }

    public Sketch restriction(String kind, int fromWay, int x, int y, int toWay) {
        return restriction(kind, fromWay, member("node", nodeAt(x, y), "via"), toWay);
    }

    public Sketch restriction(String kind, int fromWay, int viaWay, int toWay) {
        return restriction(kind, fromWay, member("way", viaWay, "via"), toWay);
    }

    private Sketch restriction(String kind, int fromWay, String via, int toWay) {
        relations.add("<relation id='" + (relations.size() + 1) + "'>" + member("way", fromWay, "from") + via
                + member("way", toWay, "to") + xmlOf("type=restriction restriction=" + kind) + "</relation>");
        return this;
    }

    /** Of the ways with these numbers. A negative one is an inner ring. */
    public Sketch multipolygon(String tags, int... members) {
        String rings = Arrays.stream(members)
                .mapToObj(way -> member("way", Math.abs(way), way < 0 ? "inner" : "outer"))
                .collect(Collectors.joining());
        relations.add("<relation id='" + (relations.size() + 1) + "'>" + rings + xmlOf("type=multipolygon " + tags)
                + "</relation>");
        return this;
    }

    public List<String> elements() {
        List<String> elements = new ArrayList<>();
        nodes.forEach((point, id) -> elements.add(
                "<node id='" + id + "' " + attributesOf(point) + ">" + nodeTags.getOrDefault(point, "") + "</node>"));
        elements.addAll(ways);
        elements.addAll(relations);
        return elements;
    }

    public String xml() {
        return "<osm version='0.6'>\n" + String.join("\n", elements()) + "</osm>";
    }

    private int nodeAt(int x, int y) {
        return nodes.computeIfAbsent(Town.at(x, y), unused -> nodes.size() + 1);
    }

    private static String member(String type, int id, String role) {
        return "<member type='" + type + "' ref='" + id + "' role='" + role + "'/>";
    }

    private static String xmlOf(String tags) {
        return Arrays.stream(tags.split(" (?=[\\w:]+=)"))
                .filter(tag -> !tag.isEmpty())
                .map(tag -> "<tag k='" + tag.replace("'", "&apos;").replace("=", "' v='") + "'/>")
                .collect(Collectors.joining());
    }
}
