package io.firstlook.travel.osm.extract;

import com.graphhopper.reader.ReaderWay;
import com.graphhopper.routing.util.AllEdgesIterator;
import com.graphhopper.routing.util.parsers.OSMTemporalAccessParser;
import com.graphhopper.search.KVStorage;
import com.graphhopper.storage.BaseGraph;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The roads that are shut at times. Their rules are kept as text, such as {@code no @ (Nov-Apr)}, since a graph outlasts the
 * season of its import. Only dates shut a road. Hours, weekdays and weather are left to the crew.
 */
public final class Seasons {
    private static final String KEY = "season";
    private static final String ONLY = "only";
    private static final Pattern RULE = Pattern.compile("(\\w+) *@ *(\\([^)]*|[^;]*)");
    private static final Pattern DATES =
            Pattern.compile("[^:]*(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec|\\d\\.\\d)[^:]*");
    private static final Map<String, String> NORTHERN_MONTHS =
            Map.of("winter", "Dec-Mar", "spring", "Mar-May", "summer", "May-Oct", "autumn", "Sep-Nov");

    private final Map<Integer, String> rulesByRoad = new HashMap<>();
    private final ZoneOffset bySun;
    private final boolean southern;

    public Seasons(BaseGraph graph) {
        bySun = ZoneOffset.ofHours((int) Math.round(graph.getBounds().minLon / 15));
        southern = graph.getBounds().maxLat < 0;
        for (AllEdgesIterator edge = graph.getAllEdges(); edge.next(); ) {
            if (edge.getValue(KEY) instanceof String rules) {
                rulesByRoad.put(edge.getEdge(), rules);
            }
        }
    }

    /** Has the import keep the rules of the edge that it is at. */
    static void keepRules(ReaderWay edge, List<String> accessKeys) {
        ReaderWay way = RoadKind.ownTags(edge);
        String rules = way.getFirstValue(
                accessKeys.stream().map(key -> key + ":conditional").toList());
        if (way.hasTag("ice_road", "yes") || way.hasTag("winter_road", "yes")) {
            rules = ONLY + " @ winter; " + rules;
        } else if (RoadKind.has(way, "seasonal") && !RoadKind.has(way, "ford")) {
            rules = ONLY + " @ (" + way.getTag("seasonal") + "); " + rules;
        } else if (Set.of("", "no").contains(way.getFirstValue(accessKeys))) {
            rules = rules.replaceFirst("^(yes|permissive|designated)", ONLY);
        }
        // A rule on the truck's weight is a limit, which GraphHopper reads.
        rules = KVStorage.cutString(rules.replaceAll("\\w+ *@[^@]*>[^;]*;?", ""));
        edge.setTag("key_values", rules.isBlank() ? Map.of() : Map.of(KEY, new KVStorage.KValue(rules)));
    }

    public boolean govern(int road) {
        return rulesByRoad.containsKey(road);
    }

    public LocalDate dayAt(Instant moment) {
        return LocalDate.ofInstant(moment, bySun);
    }

    public Set<Integer> shutOn(LocalDate day) {
        return rulesByRoad.entrySet().stream()
                .filter(road -> shuts(road.getValue(), day))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    /** The last rule that holds decides. A road is not shut for want of an opening that has no date. */
    private boolean shuts(String rules, LocalDate day) {
        boolean shut = rules.startsWith(ONLY);
        for (Matcher rule = RULE.matcher(rules); rule.find(); ) {
            boolean closes = rule.group(1).equals("no");
            for (String period : rule.group(2).replace("(", "").split("[;,]", -1)) {
                shut = holds(period.strip(), day).orElse(!closes) ? closes : shut;
            }
        }
        return shut;
    }

    /** Empty unless the period is one of dates. */
    private Optional<Boolean> holds(String period, LocalDate day) {
        String dates = NORTHERN_MONTHS.getOrDefault(period, period);
        LocalDate asked = southern && !dates.equals(period) ? day.plusMonths(6) : day;
        // GraphHopper shares its date formats between threads.
        synchronized (Seasons.class) {
            var parser = new OSMTemporalAccessParser(Set.of(KEY), (edge, flags, open) -> {}, asked.toString());
            return Optional.ofNullable(
                    DATES.matcher(dates).matches() ? parser.getTemporaryAccess(Map.of(KEY, "yes@" + dates)) : null);
        }
    }
}
