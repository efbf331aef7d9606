package io.firstlook.travel.settings;

import java.net.URI;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * An OSRM server's table service.
 *
 * @param url the server, such as {@code http://osrm.internal:5000}
 * @param profile the profile's name in the request's path
 * @param maxTableSize the server's {@code --max-table-size}
 * @param lifetime how long a leg is used before it is asked for again
 */
public record OsrmSettings(@Nullable URI url, String profile, int maxTableSize, Duration lifetime) {
    public static final OsrmSettings DEFAULTS = new OsrmSettings(null, "driving", 100, Duration.ofHours(12));

    public OsrmSettings {
        if (url != null) {
            RangeChecks.checkServer("travel.osrm.url", url);
        }
        if (!profile.matches("[A-Za-z0-9_-]+")) {
            throw new IllegalArgumentException("travel.osrm.profile is '" + profile + "'; use a word such as driving");
        }
        RangeChecks.check("travel.osrm.max-table-size", maxTableSize, 2, 100_000);
        RangeChecks.check("travel.osrm.lifetime", lifetime, Duration.ofMinutes(1), Duration.ofDays(30));
    }
}
