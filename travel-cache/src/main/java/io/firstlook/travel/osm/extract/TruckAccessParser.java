package io.firstlook.travel.osm.extract;

import com.graphhopper.reader.ReaderNode;
import com.graphhopper.reader.ReaderWay;
import com.graphhopper.routing.ev.BooleanEncodedValue;
import com.graphhopper.routing.ev.EdgeIntAccess;
import com.graphhopper.routing.ev.EncodedValueLookup;
import com.graphhopper.routing.util.WayAccess;
import com.graphhopper.routing.util.parsers.CarAccessParser;
import com.graphhopper.util.PMap;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Set;

/** Where a utility's truck may go: wherever a car may, and on private roads and through gates, which it marks as private. */
final class TruckAccessParser extends CarAccessParser {
    private static final Set<String> BY_LEAVE = Set.of("private", "permit", "delivery", "agricultural", "forestry");

    private final BooleanEncodedValue privateRoad;

    TruckAccessParser(EncodedValueLookup values, PMap hints) {
        super(values, hints);
        privateRoad = values.getBooleanEncodedValue(TruckProfile.PRIVATE);
    }

    @Override
    public void handleWayTags(int edge, EdgeIntAccess flags, ReaderWay way) {
        if (way.hasTag("oneway", "no")) {
            // GraphHopper takes every circle for one-way.
            roundaboutEnc.setBool(false, edge, flags, false);
        }
        super.handleWayTags(edge, flags, way);
        Seasons.keepRules(way, restrictionKeys);
        boolean stopsACar = super.getAccess(way).canSkip()
                || way.hasTag("smoothness", "horrible")
                || RoadKind.barrierOf(way).filter(super::isBarrier).isPresent();
        privateRoad.setBool(false, edge, flags, stopsACar);
    }

    @Override
    public WayAccess getAccess(ReaderWay way) {
        WayAccess byCar = super.getAccess(way);
        return byCar.canSkip() ? super.getAccess(withLeave(way)) : byCar;
    }

    /** A gate can be opened, whoever it is meant to keep out. A block or a bollard cannot. */
    @Override
    public boolean isBarrier(ReaderNode node) {
        return super.isBarrier(node) && !RoadKind.isGate(node);
    }

    /** The way without the tags that keep out only the public, or only a low car. */
    private ReaderWay withLeave(ReaderWay way) {
        var open = new ReaderWay(way.getId());
        open.setTags(new HashMap<>(way.getTags()));
        open.removeTag("tracktype");
        open.removeTag("service");
        for (String key : restrictionKeys) {
            if (Arrays.stream(way.getTag(key, "").split(";")).anyMatch(BY_LEAVE::contains)) {
                open.setTag(key, "yes");
            }
        }
        return open;
    }
}
