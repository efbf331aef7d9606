package io.firstlook.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.commands.run.CloseableStack;
import io.firstlook.commands.run.ServiceRole;
import io.firstlook.demo.tables.OmsTables;
import io.firstlook.demo.tables.UncheckedSql;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/**
 * Times the return of proposals after an allocator's kill -9, in the thick of the Kentucky storm. Right after the kill, every AWC
 * gets an emergency in the OMS; the clock stops when a consumer has read each of them in a proposal. Its name keeps it out of the
 * build, since it needs a quiet machine; docs/faults.md has its command.
 */
class TakeoverTrial {
    private static final Duration LIMIT = Duration.ofSeconds(15);

    private final Storm storm = Storm.kentucky();
    private final Map<String, Duration> took = new LinkedHashMap<>();
    private Diary diary;
    private Site site;
    private ProposalWatch proposals;

    @Test
    void proposalsResumeWithinFifteenSecondsOfAKill() throws Exception {
        try (var parts = new CloseableStack()) {
            diary = Diary.open("takeover");
            site = parts.add(new Site(storm.awcs().size(), diary));
            site.open(Installation.today(), 2);
            proposals = parts.add(new ProposalWatch(site.topics()));
            StormRoom room = parts.add(new StormRoom(storm, site, 1));

            room.goOnTo(0.1);
            time("nothing is killed", allocator -> {});
            room.goOnTo(0.15);
            time("one of two is killed, and started again at once", this::killAndStart);
            room.goOnTo(0.2);
            time("one of two is killed for good", this::killForGood);
            room.goOnTo(0.25);
            time("the only one is killed, and started again at once", this::killAndStart);
        }
        assertThat(took).allSatisfy((what, time) -> assertThat(time).as(what).isLessThan(LIMIT));
    }

    private void killAndStart(Service allocator) {
        allocator.process().kill();
        site.start(allocator.process());
    }

    private void killForGood(Service allocator) {
        allocator.process().kill();
        site.writeOff(allocator);
    }

    private void time(String what, Consumer<Service> blow) {
        Map<String, List<String>> shares = site.awaitShares();
        Service busiest = Collections.max(
                site.running(ServiceRole.ALLOCATOR),
                Comparator.comparing(each -> shares.get(each.name()).size()));
        Instant struck = Instant.now();
        blow.accept(busiest);
        took.put(what, Duration.between(struck, proposals.awaitAll(reportEmergencies())));
        diary.note("%.1f s when %s (%s had %d AWCs)"
                .formatted(
                        took.get(what).toMillis() / 1000.0,
                        what,
                        busiest.name(),
                        shares.get(busiest.name()).size()));
    }

    /** Each outweighs all that came before, so the next proposal must have it. */
    private List<String> reportEmergencies() {
        int nth = took.size() + 1;
        List<String> ids = new ArrayList<>();
        try (UncheckedSql sql = site.oms().connect()) {
            storm.crews().forEach((awc, crews) -> {
                Position yard = crews.get(0).anchor().position();
                var wireDown = new Ticket(
                        "WIRE-" + nth + "-" + awc,
                        new Position(yard.lat() + 0.01 * nth, yard.lon()),
                        100_000 * nth,
                        TicketType.FPS1,
                        Instant.now(),
                        null);
                new OmsTables(sql).report(awc, wireDown);
                ids.add(wireDown.id());
            });
        }
        return ids;
    }
}
