package io.firstlook.travel.osm;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.Roads;
import io.firstlook.travel.Configured;
import io.firstlook.travel.TravelService;
import io.firstlook.travel.settings.TravelSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

/** Tests that each draw a small map of their own. */
abstract class OnASketch {
    @TempDir
    Path folder;

    final Sketch sketch = new Sketch();

    Path file() throws IOException {
        return Files.writeString(folder.resolve("sketch.osm"), sketch.xml());
    }

    TravelSettings settings() throws IOException {
        return Configured.osm(file(), folder);
    }

    /** Blocking roads use nothing that their service closes. */
    static Roads roadsOf(TravelSettings settings) {
        try (var service = TravelService.open(settings)) {
            return service.blocking("SKETCH");
        }
    }

    Leg leg(int fromX, int fromY, int toX, int toY) throws IOException {
        return roadsOf(settings()).atHand().leg(Town.place(fromX, fromY), Town.place(toX, toY));
    }

    Leg.Drivable drive(int fromX, int fromY, int toX, int toY) throws IOException {
        Leg leg = leg(fromX, fromY, toX, toY);
        assertThat(leg).isInstanceOf(Leg.Drivable.class);
        return (Leg.Drivable) leg;
    }
}
