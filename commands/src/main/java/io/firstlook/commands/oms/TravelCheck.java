package io.firstlook.commands.oms;

import io.firstlook.commands.config.Configuration;
import io.firstlook.files.territory.Territories;
import io.firstlook.oms.checkup.Finding;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.travel.Leg;
import io.firstlook.travel.TravelService;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.InstantSource;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** Asks the travel provider for one leg between the utility's own places. */
final class TravelCheck {
    private TravelCheck() {}

    static Finding of(Configuration config, List<Place> fromOms, Consumer<String> progress) {
        String provider = config.travel().source().label();
        List<Place> places = fromOms.size() > 1 ? fromOms : yards(config.territories());
        try (TravelService travel = TravelService.open(
                config.travel(), InstantSource.system(), null, new SimpleMeterRegistry(), progress)) {
            if (places.size() < 2) {
                return Finding.warning(provider + " was not tried", "It takes two places: crews, tickets or yards.");
            }
            Place from = places.get(0);
            Place to = places.get(places.size() - 1);
            Leg leg = travel.exact().leg(from, to);
            return travel.trouble()
                    .map(trouble ->
                            Finding.fault(trouble, "Correct the travel section. Until then, estimates stand in."))
                    .orElseGet(() -> judge(config, from.id() + " to " + to.id(), leg));
        } catch (IllegalArgumentException e) {
            return Finding.fault(String.valueOf(e.getMessage()), "Correct the travel section.");
        }
    }

    private static Finding judge(Configuration config, String trip, Leg leg) {
        if (leg instanceof Leg.Drivable drive
                && drive.source() == config.travel().source()) {
            return Finding.ok(String.format(
                    Locale.ROOT,
                    "%s: %s is %.1f min, %.1f km",
                    drive.source().label(),
                    trip,
                    drive.tenths() / 600.0,
                    drive.metres() / 1000.0));
        }
        return Finding.warning(
                config.travel().source().label() + " has no route from " + trip
                        + (leg instanceof Leg.Blocked blocked ? ": " + blocked.why() : ""),
                "Check that its roads cover your AWCs.");
    }

    private static List<Place> yards(Territories territories) {
        return territories.ids().stream()
                .flatMap(awc -> territories.yard(awc).map(yard -> new Place("the " + awc + " yard", yard)).stream())
                .toList();
    }
}
