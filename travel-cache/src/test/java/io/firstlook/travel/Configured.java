package io.firstlook.travel;

import io.firstlook.travel.settings.GoogleSettings;
import io.firstlook.travel.settings.OsmSettings;
import io.firstlook.travel.settings.OsrmSettings;
import io.firstlook.travel.settings.TravelSettings;
import io.firstlook.travel.settings.TruckSize;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;

/** Settings for the tests. Each names a folder or a server of the test's own, so that nothing reaches further. */
public final class Configured {
    public static final String KEY = "AIzaNotARealKey-0123456789";

    private Configured() {}

    public static TravelSettings osm(Path roads, Path graphs) {
        return osm(new OsmSettings(roads, graphs, OsmSettings.DEFAULTS.reach(), 256, true, TruckSize.DEFAULTS));
    }

    public static TravelSettings osm(OsmSettings osm) {
        return with(TravelSettings.DEFAULTS.timeout(), osm, OsrmSettings.DEFAULTS, GoogleSettings.DEFAULTS);
    }

    static TravelSettings osrm(URI server, int maxTableSize, Duration timeout) {
        var osrm = new OsrmSettings(server, "driving", maxTableSize, OsrmSettings.DEFAULTS.lifetime());
        return with(timeout, OsmSettings.DEFAULTS, osrm, GoogleSettings.DEFAULTS);
    }

    static TravelSettings google(
            URI server, GoogleSettings.Api api, int aMinute, long aDay, Path ledger, Duration timeout) {
        GoogleSettings usual = GoogleSettings.DEFAULTS;
        var google = new GoogleSettings(
                KEY,
                api,
                server,
                usual.traffic(),
                aMinute,
                aDay,
                ledger,
                usual.lifetime(),
                usual.storeTimes(),
                usual.proposalRetention(),
                usual.thirdPartyBasemap(),
                usual.credit());
        return with(timeout, OsmSettings.DEFAULTS, OsrmSettings.DEFAULTS, google);
    }

    private static TravelSettings with(Duration timeout, OsmSettings osm, OsrmSettings osrm, GoogleSettings google) {
        TravelSettings usual = TravelSettings.DEFAULTS;
        return new TravelSettings(
                null, usual.estimate(), true, usual.snapMetres(), timeout, usual.cachedLegs(), osm, osrm, google);
    }
}
