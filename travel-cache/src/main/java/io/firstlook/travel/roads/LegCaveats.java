package io.firstlook.travel.roads;

import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.travel.Estimate;
import io.firstlook.planner.travel.Leg;
import java.util.Locale;

/** Words what the operator should know of a leg. */
public final class LegCaveats {
    private LegCaveats() {}

    /** The estimate for a leg, with the reason that it stands in. */
    public static Leg.Drivable estimated(Estimate standIn, Place from, Place to, String why) {
        Leg.Drivable leg = standIn.leg(from, to);
        return new Leg.Drivable(leg.time(), leg.metres(), TravelSource.ESTIMATE, "estimated: " + why);
    }

    public static String distance(double metres) {
        return metres < 995
                ? Math.max(10, Math.round(metres / 10) * 10) + " m"
                : String.format(Locale.ROOT, "%,.1f km", metres / 1_000);
    }
}
