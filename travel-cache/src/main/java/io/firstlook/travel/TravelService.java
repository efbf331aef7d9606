package io.firstlook.travel;

import static java.util.Objects.requireNonNullElse;

import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.travel.Roads;
import io.firstlook.planner.travel.TravelTimes;
import io.firstlook.travel.buying.BoughtProvider;
import io.firstlook.travel.buying.WallClock;
import io.firstlook.travel.google.FileLedger;
import io.firstlook.travel.google.GoogleApi;
import io.firstlook.travel.google.SpendingLedger;
import io.firstlook.travel.osm.OsmProvider;
import io.firstlook.travel.osm.streets.StreetAtlas;
import io.firstlook.travel.osrm.OsrmApi;
import io.firstlook.travel.roads.AwcRoads;
import io.firstlook.travel.roads.LiveRoads;
import io.firstlook.travel.roads.Provider;
import io.firstlook.travel.settings.TravelSettings;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.concurrent.BasicThreadFactory;
import org.jspecify.annotations.Nullable;

/** The travel times of one process. Safe for use by several threads; each {@link Roads} belongs to one at a time. */
public final class TravelService implements AutoCloseable {
    /** Daemons, so that a stalled server cannot keep the process alive. */
    private static final ThreadFactory THREADS =
            BasicThreadFactory.builder().namingPattern("travel-%d").daemon().build();

    private final TravelSettings settings;
    private final Provider provider;
    private final ExecutorService background = Executors.newCachedThreadPool(THREADS);
    private final ExecutorService longDrives = Executors.newSingleThreadExecutor(THREADS);

    /** Opens the provider with no metrics and no word of progress. Google's elements are counted in a file. */
    public static TravelService open(TravelSettings settings) {
        return open(settings, InstantSource.system(), null, new CompositeMeterRegistry(), line -> {});
    }

    /**
     * Opens the configured provider, importing its road file if need be. No request is made yet.
     *
     * @param storm says which roads are shut for the season
     * @param ledger counts what is bought from Google; null for the file that the settings name
     * @param progress takes a line for the user at each stage of an import
     * @throws IllegalArgumentException if a file or folder that the settings name cannot be used
     */
    public static TravelService open(
            TravelSettings settings,
            InstantSource storm,
            @Nullable SpendingLedger ledger,
            MeterRegistry meters,
            Consumer<String> progress) {
        return new TravelService(settings, storm, ledger, meters, progress, WallClock.SYSTEM);
    }

    TravelService(
            TravelSettings settings,
            InstantSource storm,
            @Nullable SpendingLedger ledger,
            MeterRegistry meters,
            Consumer<String> progress,
            WallClock time) {
        this.settings = settings;
        provider = switch (settings.source()) {
            case OSM -> new OsmProvider(settings, graphsOf(settings), storm, meters, progress);
            case OSRM -> new BoughtProvider(new OsrmApi(settings), settings, meters, time);
            case GOOGLE ->
                new BoughtProvider(
                        GoogleApi.of(settings, requireNonNullElse(ledger, ledgerOf(settings)), time),
                        settings,
                        meters,
                        time);
            case ESTIMATE, MATRIX -> () -> new AwcRoads(settings);
        };
        Gauge.builder(
                        "firstlook.travel.trouble",
                        provider,
                        each -> each.trouble().isPresent() ? 1 : 0)
                .description("1 while estimates stand in for a provider that has failed")
                .tag("provider", settings.source().label())
                .register(meters);
    }

    /**
     * The streets of the configured extract, whichever provider gives the times. Empty if there is no extract, or if the
     * provider's terms forbid another's map.
     *
     * @throws IllegalArgumentException if the file cannot be used
     */
    public static Optional<StreetAtlas> streets(TravelSettings settings) {
        return Optional.ofNullable(settings.osm().roads())
                .filter(extract -> settings.allowsBasemap())
                .map(extract -> new StreetAtlas(extract, graphsOf(settings)));
    }

    /** New roads for an AWC that never wait for a search or a server. They need no closing. */
    public Roads live(String awc) {
        return new LiveRoads(
                provider.open(),
                work -> background.execute(() -> {
                    // So that log lines say whose work it is.
                    Thread.currentThread().setName("travel-" + awc);
                    work.run();
                }));
    }

    /** New roads for an AWC that wait for their times, so that the same input gives the same plan. */
    public Roads blocking(String awc) {
        return provider.open();
    }

    /** The provider's own times, fetched on demand, for simulated crews. They know no closures. */
    public TravelTimes exact() {
        return provider.exact();
    }

    /** Times for long drives that never wait and are never paid for. A leg is blocked or estimated until its road is known. */
    public TravelTimes betweenAwcs() {
        return settings.source() == TravelSource.GOOGLE
                ? settings.estimate()
                : new RoadsBetweenAwcs(exact(), longDrives);
    }

    /** Why estimates stand in for the provider at present. Planning goes on, so this is no reason to be unready. */
    public Optional<String> trouble() {
        return provider.trouble();
    }

    @Override
    public void close() {
        background.shutdownNow();
        longDrives.shutdownNow();
        provider.close();
    }

    private static Path graphsOf(TravelSettings settings) {
        return requireNonNullElse(settings.osm().graphs(), userFile("XDG_CACHE_HOME", ".cache", "graphs"));
    }

    private static SpendingLedger ledgerOf(TravelSettings settings) {
        Path usual = userFile("XDG_STATE_HOME", ".local/state", "google-elements");
        return new FileLedger(requireNonNullElse(settings.google().ledger(), usual));
    }

    /** Where a user's file goes when no setting says, by the XDG convention. */
    private static Path userFile(String variable, String belowHome, String name) {
        String home = System.getProperty("user.home") + "/" + belowHome;
        return Path.of(StringUtils.defaultIfBlank(System.getenv(variable), home), "firstlook", name);
    }
}
