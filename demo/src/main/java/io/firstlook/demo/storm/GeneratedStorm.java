package io.firstlook.demo.storm;

import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.TicketType;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;

/** An invented ice storm around Keene, New Hampshire: always the same 90 outages and 7 crews, as the text of two files. */
final class GeneratedStorm {
    static final String NAME = "a generated storm around Keene, New Hampshire";

    /** The crews are called out once the storm is under way, so the first proposal has a backlog to weigh. */
    static final Duration CALL_OUT = Duration.ofMinutes(40);

    private static final int OUTAGES = 90;
    private static final int CREWS = 7;
    private static final long SEED = 1;
    private static final Instant ONSET = Instant.parse("2025-12-11T13:00:00Z");
    private static final double MEAN_MINUTES_BETWEEN_CALLS = 1.6;
    private static final double SCATTER_DEGREES = 0.009;
    /** One call in so many is a neighbour's, about an outage that is known. */
    private static final int DUPLICATE_EVERY = 15;

    private static final Position YARD = new Position(42.9240, -72.2930);

    private static final List<Neighbourhood> NEIGHBOURHOODS = List.of(
            new Neighbourhood("Keene", "3101", new Position(42.9337, -72.2781)),
            new Neighbourhood("Keene", "3102", new Position(42.9480, -72.3150)),
            new Neighbourhood("Keene", "3103", new Position(42.9560, -72.2700)),
            new Neighbourhood("Swanzey", "3204", new Position(42.8700, -72.2820)),
            new Neighbourhood("Marlborough", "3305", new Position(42.9040, -72.2080)),
            new Neighbourhood("Surry", "3406", new Position(43.0180, -72.3210)),
            new Neighbourhood("Chesterfield", "3507", new Position(42.8870, -72.4000)),
            new Neighbourhood("Sullivan", "3608", new Position(43.0130, -72.2210)));

    private static final List<String> STREETS = List.of(
            "Alder Lane",
            "Quarry Road",
            "Tannery Street",
            "Larch Hill Road",
            "Millrace Way",
            "Orchard Row",
            "Ledge Road");
    private static final List<String> CAUSES = List.of("Tree on line", "Ice on line", "", "Blown fuse", "");
    private static final Map<TicketType, String> HAZARDS = Map.of(
            TicketType.FPS1,
            "Live wire down",
            TicketType.FPS2,
            "Wire across the road",
            TicketType.FPS3,
            "Leaning pole");

    private record Neighbourhood(String town, String feeder, Position centre) {}

    /** The rest are Single. */
    private static final Map<TicketType, Integer> MIX = Map.of(
            TicketType.FPS1, 3,
            TicketType.FPS2, 3,
            TicketType.FPS3, 4,
            TicketType.CRITICAL, 6,
            TicketType.NON_OUTAGE, 8);

    private GeneratedStorm() {}

    static String tickets() {
        var random = new Random(SEED);
        List<TicketType> types = types(random);
        var file = new StringBuilder("id,awc,reported_at,lat,lon,customers,type,hazard,address,town,feeder,cause\n");
        Instant time = ONSET;
        Position site = YARD;
        for (int number = 1; number <= OUTAGES; number++) {
            TicketType type = types.get(number - 1);
            site = number % DUPLICATE_EVERY == 0 ? new Position(site.lat() + 0.0001, site.lon()) : somewhere(random);
            file.append(String.format(
                    Locale.ROOT,
                    "GEN-%03d,KEENE,%s,%.5f,%.5f,%d,%s,%s,%s\n",
                    number,
                    time,
                    site.lat(),
                    site.lon(),
                    customers(type, random),
                    type.label(),
                    HAZARDS.getOrDefault(type, ""),
                    details(number, site)));
            time = time.plusSeconds(Math.round(-60 * MEAN_MINUTES_BETWEEN_CALLS * Math.log(1 - random.nextDouble())));
        }
        return file.toString();
    }

    static String crews() {
        var file = new StringBuilder("id,awc,lat,lon\n");
        for (int number = 1; number <= CREWS; number++) {
            file.append(String.format(Locale.ROOT, "DA-%03d,KEENE,%.5f,%.5f\n", number, YARD.lat(), YARD.lon()));
        }
        return file.toString();
    }

    /** Address, town, feeder and cause. A neighbour's call is from the same street. */
    private static String details(int number, Position site) {
        int outage = number % DUPLICATE_EVERY == 0 ? number - 1 : number;
        Neighbourhood nearest = Collections.min(
                NEIGHBOURHOODS, Comparator.comparingDouble(each -> each.centre().metresTo(site)));
        return String.join(
                ",",
                2 * number + " " + STREETS.get(outage % STREETS.size()),
                nearest.town(),
                nearest.feeder(),
                CAUSES.get(outage % CAUSES.size()));
    }

    private static List<TicketType> types(Random random) {
        var types = new ArrayList<TicketType>();
        for (TicketType type : TicketType.values()) {
            types.addAll(Collections.nCopies(MIX.getOrDefault(type, 0), type));
        }
        types.addAll(Collections.nCopies(OUTAGES - types.size(), TicketType.SINGLE));
        Collections.shuffle(types, random);
        return types;
    }

    private static Position somewhere(Random random) {
        // The smaller of two draws favours the town over the villages.
        int count = NEIGHBOURHOODS.size();
        Position centre = NEIGHBOURHOODS
                .get(Math.min(random.nextInt(count), random.nextInt(count)))
                .centre();
        return new Position(
                centre.lat() + random.nextGaussian() * SCATTER_DEGREES,
                centre.lon() + random.nextGaussian() * SCATTER_DEGREES);
    }

    /** Most outages are a service drop or a transformer; a few are a whole feeder. */
    private static long customers(TicketType type, Random random) {
        double draw = random.nextDouble();
        return type == TicketType.NON_OUTAGE ? 0 : Math.round(Math.pow(900, draw * draw));
    }
}
