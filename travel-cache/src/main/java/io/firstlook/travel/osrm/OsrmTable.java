package io.firstlook.travel.osrm;

import com.fasterxml.jackson.databind.JsonNode;
import io.firstlook.planner.model.Position;
import io.firstlook.travel.buying.Quote;
import io.firstlook.travel.buying.ReplyValidator;
import io.firstlook.travel.roads.Hop;
import io.firstlook.travel.roads.LegCaveats;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads the cells of a table reply. */
final class OsrmTable {
    private final JsonNode reply;
    private final ReplyValidator validator;
    private final Set<List<Integer>> guessed = new HashSet<>();

    OsrmTable(JsonNode reply, ReplyValidator validator) {
        this.reply = reply;
        this.validator = validator;
        for (JsonNode cell : reply.path("fallback_speed_cells")) {
            guessed.add(List.of(cell.path(0).asInt(), cell.path(1).asInt()));
        }
    }

    Quote[][] quotes(List<Position> origins, List<Position> destinations) {
        Quote[][] quotes = new Quote[origins.size()][destinations.size()];
        for (int row = 0; row < origins.size(); row++) {
            for (int column = 0; column < destinations.size(); column++) {
                quotes[row][column] = quote(row, column, new Hop(origins.get(row), destinations.get(column)));
            }
        }
        return quotes;
    }

    private Quote quote(int row, int column, Hop hop) {
        // OSRM moves a point to the nearest road however far that is, and then answers as if nothing were wrong.
        double startMoved = reply.path("sources").path(row).path("distance").asDouble();
        double siteMoved =
                reply.path("destinations").path(column).path("distance").asDouble();
        if (Math.max(startMoved, siteMoved) > validator.snapMetres()) {
            return validator.doubtful("has no road within " + LegCaveats.distance(validator.snapMetres()) + " of the "
                    + (siteMoved > validator.snapMetres() ? "site" : "start"));
        }
        JsonNode seconds = reply.path("durations").path(row).path(column);
        if (seconds.isNull() || guessed.contains(List.of(row, column))) {
            return validator.noRoute();
        }
        return validator.timed(
                hop, number(seconds), number(reply.path("distances").path(row).path(column)));
    }

    private static double number(JsonNode cell) {
        return cell.isNumber() ? cell.doubleValue() : Double.NaN;
    }
}
