package io.firstlook.travel.osm;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.planner.model.Place;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.Roads;
import io.firstlook.travel.Configured;
import io.firstlook.travel.TravelService;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.InstantSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** Tests on the made-up town. */
abstract class OnTheTown {
    static final SimpleMeterRegistry METERS = new SimpleMeterRegistry();
    static final Place WEST = Town.place(2000, 400);
    static final Place EAST = Town.place(3400, 400);

    @TempDir
    static Path folder;

    static Path map;
    static TravelService service;

    final Roads roads = service.blocking("TOWN");

    @BeforeAll
    static void importTheTown() throws IOException {
        map = Town.writeTo(folder.resolve("town.osm"));
        service = TravelService.open(Configured.osm(map, folder), InstantSource.system(), null, METERS, line -> {});
    }

    @AfterAll
    static void closeTheService() {
        service.close();
    }

    static long searches() {
        return METERS.get("firstlook.travel.searches").timer().count();
    }

    Leg.Drivable drive(Place from, Place to) {
        Leg leg = roads.atHand().leg(from, to);
        assertThat(leg).isInstanceOf(Leg.Drivable.class);
        return (Leg.Drivable) leg;
    }
}
