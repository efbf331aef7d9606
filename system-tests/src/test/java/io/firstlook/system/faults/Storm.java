package io.firstlook.system.faults;

import static java.util.stream.Collectors.toMap;

import io.firstlook.files.StormFiles;
import io.firstlook.files.StormInput;
import io.firstlook.files.table.ReadOptions;
import io.firstlook.files.territory.Territories;
import io.firstlook.files.text.InputFile;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import io.firstlook.system.SharedData;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The calls of a storm in the order in which they come in, and each AWC's crews. */
record Storm(List<Call> calls, Map<String, List<Crew>> crews) {
    private static final List<String> SMALL_AWCS = List.of("NORTON", "RICHMOND", "SHELBYVILLE");
    private static final int SLICE = 150;

    record Call(String awc, Ticket ticket) {}

    /** Skips the calling test where the shared folder is absent. */
    static Storm kentucky() {
        Path folder = SharedData.at("storms/kentucky");
        StormInput input = new StormFiles(ReadOptions.DEFAULTS, Territories.NONE)
                .fromStart(InputFile.at(folder.resolve("tickets.csv")), InputFile.at(folder.resolve("crews.csv")));
        return new Storm(
                input.awcs().stream()
                        .flatMap(awc -> awc.tickets().stream().map(ticket -> new Call(awc.id(), ticket)))
                        .sorted(Comparator.comparing(Call::ticket, Ticket.OLDEST_FIRST))
                        .toList(),
                input.awcs().stream().collect(toMap(StormInput.Awc::id, StormInput.Awc::crews)));
    }

    /** The first calls in three of Kentucky's AWCs, or as many invented ones where the shared folder is absent. */
    static Storm slice() {
        if (!SharedData.has("storms/kentucky")) {
            return generated();
        }
        Storm whole = kentucky();
        return new Storm(
                whole.calls.stream()
                        .filter(call -> SMALL_AWCS.contains(call.awc()))
                        .limit(SLICE)
                        .toList(),
                SMALL_AWCS.stream().collect(toMap(awc -> awc, whole.crews::get)));
    }

    public Set<String> awcs() {
        return new TreeSet<>(crews.keySet());
    }

    private static Storm generated() {
        var random = new Random(1);
        var yard = new Position(38, -85);
        Map<String, List<Crew>> crews = SMALL_AWCS.stream()
                .collect(toMap(
                        awc -> awc,
                        awc -> IntStream.rangeClosed(1, 3)
                                .mapToObj(n -> Crew.at(awc + "-" + n, yard))
                                .toList()));
        List<Call> calls = new ArrayList<>();
        for (int number = 0; number < SLICE; number++) {
            var site = new Position(yard.lat() + random.nextGaussian() / 20, yard.lon() + random.nextGaussian() / 20);
            TicketType type = random.nextInt(16) == 0 ? TicketType.FPS2 : TicketType.SINGLE;
            calls.add(new Call(
                    SMALL_AWCS.get(number % SMALL_AWCS.size()),
                    new Ticket("T" + number, site, random.nextInt(300), type, null, null)));
        }
        return new Storm(calls, crews);
    }
}
