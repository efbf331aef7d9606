package io.firstlook.benchmarks.planning;

import io.firstlook.benchmarks.suite.RealStorms;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.model.Ticket;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;

/** Snapshots of any size, drawn from the real outages of a storm. */
final class SampledSnapshots {
    private SampledSnapshots() {}

    /**
     * Each crew stands at the site of a random outage. The tickets come from the largest AWC if it has enough, else from
     * the whole territory, and a site is used twice only once all are used.
     */
    static Snapshot of(String storm, int crews, int tickets, PlanSettings settings, long seed) {
        List<Ticket> sites = sites(storm, tickets);
        var random = new Random(seed);
        Collections.shuffle(sites, random);
        List<Ticket> open = IntStream.range(0, tickets)
                .mapToObj(i -> renamed("T" + i, sites.get(i % sites.size())))
                .toList();
        List<Crew> roster = IntStream.range(0, crews)
                .mapToObj(i ->
                        Crew.at("C" + i, sites.get(random.nextInt(sites.size())).position()))
                .toList();
        Instant now = open.stream()
                .map(ticket -> Objects.requireNonNull(ticket.reportedAt()))
                .max(Comparator.naturalOrder())
                .orElseThrow();
        return Snapshot.of(now, open, roster, settings);
    }

    private static List<Ticket> sites(String storm, int wanted) {
        var input = RealStorms.read(storm);
        return new ArrayList<>(input.awcs().stream()
                .map(awc -> awc.tickets())
                .max(Comparator.comparingInt(List::size))
                .filter(largest -> largest.size() >= wanted)
                .orElseGet(input::tickets));
    }

    private static Ticket renamed(String id, Ticket ticket) {
        return ticket.toBuilder().id(id).device(null).build();
    }
}
