package io.firstlook.travel;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.travel.Leg;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RoadsBetweenAwcsTest {
    @Test
    void askingNeverWaitsAndOneSearchServesNearbyPlaces() {
        List<Runnable> background = new ArrayList<>();
        List<Place> searched = new ArrayList<>();
        var road = new Leg.Drivable(Duration.ofHours(1), 70_000, TravelSource.OSM);
        var roads = new RoadsBetweenAwcs(
                (from, to) -> {
                    searched.add(from);
                    return road;
                },
                background::add);
        var keene = new Place("A", new Position(42.91, -72.28));
        var nashua = new Place("B", new Position(42.77, -71.47));

        assertThat(roads.leg(keene, nashua)).isInstanceOf(Leg.Blocked.class);
        List.copyOf(background).forEach(Runnable::run);

        assertThat(roads.leg(new Place("C", new Position(42.92, -72.29)), nashua))
                .isEqualTo(road);
        assertThat(searched).containsExactly(keene);
    }
}
