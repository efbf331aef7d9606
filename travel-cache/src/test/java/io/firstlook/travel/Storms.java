package io.firstlook.travel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.firstlook.planner.Planner;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.plan.Stop;
import io.firstlook.planner.travel.TravelTimes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Tickets, crews and plans for the tests, and the real ones that are kept beside the checkout. */
public final class Storms {
    private Storms() {}

    /** Skips the calling test where the data is absent, or fails it if CI is set. */
    public static Path shared(String relative) {
        Path path = Path.of(System.getProperty("firstlook.shared", "../../shared"), relative);
        assumeTrue(Files.exists(path) || System.getenv("CI") != null, () -> "skipped: there is no " + path);
        assertThat(path).as("the shared data, which CI must have").exists();
        return path;
    }

    public static List<Ticket> ticketsOf(String storm) throws IOException {
        return Files.readAllLines(shared("storms/" + storm + "/tickets.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(row -> new Ticket(
                        row[0],
                        new Position(Double.parseDouble(row[3]), Double.parseDouble(row[4])),
                        Integer.parseInt(row[5]),
                        TicketType.valueOf(row[6].toUpperCase(Locale.ROOT)),
                        null,
                        null))
                .toList();
    }

    public static Ticket ticket(String id, Position position, int customers) {
        return new Ticket(id, position, customers, TicketType.SINGLE, null, null);
    }

    public static Place place(Position position) {
        return new Place("somewhere", position);
    }

    public static Function<TravelTimes, Plan> planning(List<Ticket> tickets, List<Crew> crews) {
        return planning(tickets, crews, PlanSettings.DEFAULTS);
    }

    public static Function<TravelTimes, Plan> planning(List<Ticket> tickets, List<Crew> crews, PlanSettings settings) {
        Snapshot snapshot = Snapshot.of(null, tickets, crews, settings.withMerge(false));
        return times -> Planner.plan(snapshot, times);
    }

    public static List<Stop> stops(Plan plan) {
        return plan.pipelines().stream()
                .flatMap(pipeline -> pipeline.stops().stream())
                .toList();
    }
}
