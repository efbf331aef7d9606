package io.firstlook.travel.osm;

import static com.graphhopper.json.Statement.If;
import static com.graphhopper.json.Statement.Op.LIMIT;
import static com.graphhopper.json.Statement.Op.MULTIPLY;

import com.graphhopper.GraphHopper;
import com.graphhopper.config.Profile;
import com.graphhopper.util.CustomModel;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** GraphHopper, set up for the quickest way by car, and telling the user how an import is going. */
final class TruckProfile extends GraphHopper {
    static final String PROFILE = "car";

    /** Part of a kept graph's name. Change it with the profile or with GraphHopper's format, and graphs are imported afresh. */
    static final String FORMAT = "car1-gh11";

    private final Consumer<String> progress;

    TruckProfile(Path folder, Consumer<String> progress) {
        this.progress = progress;
        CustomModel quickest = new CustomModel()
                .setDistanceInfluence(0.0)
                .addToPriority(If("!car_access", MULTIPLY, "0"))
                .addToSpeed(If("true", LIMIT, "car_average_speed"));
        setGraphHopperLocation(folder.toString());
        setEncodedValuesString("car_access, car_average_speed");
        setProfiles(new Profile(PROFILE).setCustomModel(quickest));
        getReaderConfig()
                .setIgnoredHighways(List.of("footway", "cycleway", "path", "pedestrian", "steps"))
                .setParseWayNames(false);
    }

    @Override
    protected void cleanUp() {
        progress.accept(String.format(
                Locale.ROOT, "Joining up %,d junctions", getBaseGraph().getNodes()));
        super.cleanUp();
    }

    @Override
    protected void flush() {
        progress.accept("Saving the road graph");
        super.flush();
    }
}
