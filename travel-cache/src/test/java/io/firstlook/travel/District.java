package io.firstlook.travel;

import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.TravelTimes;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A small storm for the local servers. Positions have four decimals, so that they survive every service's wire format. */
final class District {
    static final Duration PATIENT = Duration.ofSeconds(20);

    /** The times that the local servers give. */
    static final TravelTimes TRUTH = (from, to) -> new Leg.Drivable(
            Duration.ofSeconds(LocalServer.secondsOf(from.position(), to.position())),
            (int) LocalServer.metresOf(from.position(), to.position()),
            TravelSource.MATRIX);

    final List<Ticket> tickets;
    final List<Crew> crews;

    District(int crewCount, int ticketCount) {
        var random = new Random(7);
        Supplier<Position> anywhere =
                () -> new Position((380_000 + random.nextInt(2_000)) / 1e4, (-858_000 + random.nextInt(2_000)) / 1e4);
        tickets = IntStream.range(0, ticketCount)
                .mapToObj(i -> Storms.ticket("T" + i, anywhere.get(), 1 + random.nextInt(20)))
                .toList();
        crews = IntStream.range(0, crewCount)
                .mapToObj(i -> Crew.at("C" + i, anywhere.get()))
                .toList();
    }

    Function<TravelTimes, Plan> planning() {
        return Storms.planning(tickets, crews);
    }

    static LocalServer serverOf(String service) {
        return switch (service) {
            case "routes" -> new LocalRoutes();
            case "legacy" -> new LocalDistanceMatrix();
            default -> new LocalOsrm();
        };
    }
}
