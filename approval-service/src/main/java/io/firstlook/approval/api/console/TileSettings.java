package io.firstlook.approval.api.console;

import io.firstlook.approval.board.AwcBoard;
import io.firstlook.approval.http.Require;
import io.firstlook.planner.model.TravelSource;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The map's tiles.
 *
 * @param url a template with {z}, {x} and {y}, or {@code none}. Null gives OpenStreetMap's own, unless an AWC plans on Google's
 *     times, whose terms forbid showing them on another's map.
 * @param credit plain text; needed with a template
 */
public record TileSettings(
        @Nullable String url,
        @Nullable String credit,
        @Nullable String creditUrl,
        int maxZoom) {
    public static final TileSettings DEFAULTS = new TileSettings(null, null, null, 19);
    public static final TileSettings NONE = new TileSettings("none", null, null, 19);

    public TileSettings {
        if (url != null && !url.equals("none")) {
            Require.that(
                    origin(url).isPresent() && Stream.of("{z}", "{x}", "y}").allMatch(url::contains),
                    "the tiles' url must be none, or a template such as https://tiles.example.org/{z}/{x}/{y}.png");
            Require.given(credit, "tiles need a credit, which the map shows");
        }
        Require.that(
                creditUrl == null || creditUrl.matches("https?://.+"),
                "the tiles' credit URL must begin with https://");
        Require.that(maxZoom >= 1 && maxZoom <= 24, "the tiles' greatest zoom is " + maxZoom + "; use 1 to 24");
    }

    /** Empty for a map without tiles. Until an AWC has been heard from, any might turn out to use Google. */
    Optional<TileSettings> shownWith(List<AwcBoard> boards) {
        boolean mayUseGoogle = boards.isEmpty()
                || boards.stream().anyMatch(board -> board.status().travel().provider() == TravelSource.GOOGLE);
        return url == null && mayUseGoogle ? Optional.empty() : source();
    }

    /** Where a content security policy must allow images from. */
    public Optional<String> origin() {
        return source().map(TileSettings::url).flatMap(TileSettings::origin);
    }

    /** A tile server's key stands in its address. */
    @Override
    public String toString() {
        return "TileSettings[" + origin().orElse("none") + "]";
    }

    private Optional<TileSettings> source() {
        if (url == null) {
            return Optional.of(new TileSettings(
                    "https://tile.openstreetmap.org/{z}/{x}/{y}.png",
                    "© OpenStreetMap contributors",
                    "https://www.openstreetmap.org/copyright",
                    maxZoom));
        }
        return url.equals("none") ? Optional.empty() : Optional.of(this);
    }

    private static Optional<String> origin(String template) {
        Matcher start =
                Pattern.compile("(https?://(\\{s}\\.)?[\\w.-]+(:\\d+)?)/.*").matcher(template);
        return start.matches() ? Optional.of(start.group(1).replace("{s}", "*")) : Optional.empty();
    }
}
