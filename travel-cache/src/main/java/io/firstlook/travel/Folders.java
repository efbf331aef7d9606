package io.firstlook.travel;

import static java.util.Objects.requireNonNullElse;

import io.firstlook.travel.settings.GoogleSettings;
import io.firstlook.travel.settings.OsmSettings;
import java.nio.file.Path;

/** Where a user's files go when no setting says, by the XDG convention. */
final class Folders {
    private Folders() {}

    static Path graphs(OsmSettings osm) {
        return requireNonNullElse(osm.graphs(), base("XDG_CACHE_HOME", ".cache").resolve("graphs"));
    }

    static Path ledger(GoogleSettings google) {
        return requireNonNullElse(
                google.ledger(), base("XDG_STATE_HOME", ".local/state").resolve("google-elements"));
    }

    private static Path base(String variable, String belowHome) {
        String set = System.getenv(variable);
        Path base = set == null || set.isBlank() ? Path.of(System.getProperty("user.home"), belowHome) : Path.of(set);
        return base.resolve("firstlook");
    }
}
