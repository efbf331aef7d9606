package io.firstlook.travel.buying;

import com.fasterxml.jackson.databind.JsonNode;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.travel.Leg;
import io.firstlook.travel.roads.Hop;
import java.time.Duration;

/**
 * Turns a service's cells into quotes, trusting none of them.
 *
 * @param name the service, as the operator knows it
 * @param snapMetres how far a service may move a point to put it on a road
 */
public record ReplyValidator(String name, TravelSource source, int snapMetres) {
    private static final double FASTEST_METRES_A_SECOND = 250 / 3.6;
    private static final double LONGEST_SECONDS = Duration.ofDays(7).toSeconds();

    public Quote timed(Hop hop, JsonNode seconds, JsonNode metres) {
        return timed(hop, numberIn(seconds), numberIn(metres));
    }

    /** Give NaN for a figure that is missing. */
    public Quote timed(Hop hop, double seconds, double metres) {
        if (Double.isNaN(seconds) || Double.isNaN(metres)) {
            return doubtful(Double.isNaN(seconds) ? "gave no time" : "gave no distance");
        }
        if (seconds < 0 || metres < 0) {
            return doubtful("gave a negative " + (seconds < 0 ? "time" : "distance"));
        }
        // Google does not say how far it moved a point, but a road cannot be shorter than the straight line.
        if (metres + 2.0 * snapMetres < 0.99 * hop.straightMetres()) {
            return doubtful("gave a route that stops well short of one end");
        }
        if (seconds > LONGEST_SECONDS || metres > (seconds + 1) * FASTEST_METRES_A_SECOND) {
            return doubtful("gave a time that no vehicle could take");
        }
        return new Quote.Firm(
                new Leg.Drivable(Duration.ofMillis(Math.round(seconds * 1_000)), (int) Math.round(metres), source));
    }

    public Quote noRoute() {
        return new Quote.Firm(new Leg.Blocked(name + " finds no road in that direction"));
    }

    public Quote doubtful(String what) {
        return new Quote.Doubtful(name + " " + what, false);
    }

    public Quote failed(String how) {
        return new Quote.Doubtful(name + " failed on this leg (" + how + ")", true);
    }

    public RequestFailure failure(RequestFailure.Kind kind, String what) {
        return new RequestFailure(kind, name + " " + what);
    }

    private static double numberIn(JsonNode cell) {
        return cell.isNumber() ? cell.doubleValue() : Double.NaN;
    }
}
