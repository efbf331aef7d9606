package io.firstlook.benchmarks.travel;

import io.firstlook.benchmarks.Suite;
import io.firstlook.travel.OsmSettings;
import io.firstlook.travel.TravelService;
import io.firstlook.travel.TravelSettings;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.commons.io.file.PathUtils;

/** Measures how soon a new ticket or a cleared site has its road times, on 100,000 junctions. */
public final class TravelSuite implements Suite {
    private static final int WARM_UP_TURNS = 10;
    private static final int TURNS = 60;

    @Override
    public void run(PrintStream out) throws IOException {
        Path folder = Files.createTempDirectory("firstlook-travel-");
        try {
            measure(settingsIn(folder), out);
        } finally {
            PathUtils.deleteDirectory(folder);
        }
    }

    private static void measure(TravelSettings settings, PrintStream out) {
        long began = System.nanoTime();
        try (var service = TravelService.open(settings)) {
            out.printf(
                    "Import of %,d junctions: %,d ms%n",
                    GeneratedCity.SIDE * GeneratedCity.SIDE, (System.nanoTime() - began) / 1_000_000);
            var storm = new LiveStorm(service.live("CITY"));
            out.printf(
                    "Cold start, 60 crews and 1,000 tickets: %,d ms%n%n",
                    storm.start().plan().toMillis());
            out.println("| Event | Times at hand, ms: median / p95 / worst | Plan made on them, ms |\n|---|---|---|");
            play(storm)
                    .forEach((event, lags) -> out.printf(
                            "| %s | %s | %s |%n",
                            event, spread(lags, LiveStorm.Lag::times), spread(lags, LiveStorm.Lag::plan)));
        }
    }

    /** Two tickets arrive for the two sites that are cleared, so the backlog stays as it is. */
    private static Map<String, List<LiveStorm.Lag>> play(LiveStorm storm) {
        Map<String, List<LiveStorm.Lag>> lags = new LinkedHashMap<>();
        BiConsumer<String, LiveStorm.Lag> note = (event, lag) ->
                lags.computeIfAbsent(event, unused -> new ArrayList<>()).add(lag);
        for (int turn = -WARM_UP_TURNS; turn < TURNS; turn++) {
            if (turn == 0) {
                lags.clear();
            }
            note.accept("New ticket", storm.newTicket());
            note.accept("Cleared site", storm.clearedSite());
            note.accept("New ticket", storm.newTicket());
            note.accept("Cleared site that was not planned", storm.clearedUnplannedSite());
        }
        return lags;
    }

    private static String spread(List<LiveStorm.Lag> lags, Function<LiveStorm.Lag, Duration> figure) {
        long[] millis =
                lags.stream().map(figure).mapToLong(Duration::toMillis).sorted().toArray();
        return millis[millis.length / 2] + " / " + millis[millis.length * 95 / 100] + " / " + millis[millis.length - 1];
    }

    private static TravelSettings settingsIn(Path folder) throws IOException {
        TravelSettings usual = TravelSettings.DEFAULTS;
        var osm = new OsmSettings(
                GeneratedCity.writeTo(folder.resolve("city.osm")),
                folder,
                usual.osm().reach(),
                usual.osm().memoryMb());
        return new TravelSettings(
                null,
                usual.estimate(),
                usual.calibrate(),
                usual.snapMetres(),
                usual.timeout(),
                usual.cachedLegs(),
                osm,
                usual.osrm(),
                usual.google());
    }
}
