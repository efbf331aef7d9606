package io.firstlook.approval.monitor;

import io.firstlook.approval.board.AwcBoard;
import io.firstlook.approval.board.Boards;
import io.firstlook.approval.view.territory.AwcFigures;
import io.firstlook.dispatch.board.Card.TicketCard;
import io.firstlook.dispatch.board.Vanished;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What to alert on in each AWC. It is read off the boards, so it is still reported while the allocator is down. */
public final class BoardGauges implements Runnable {
    private final Boards boards;
    private final InstantSource storm;
    private final MultiGauge failSafe;
    private final MultiGauge backlog;
    private final MultiGauge oldestEmergency;
    private final MultiGauge waiting;
    private final MultiGauge atRisk;
    private final MultiGauge overdue;
    private final MultiGauge feedAge;
    private final MultiGauge vanished;

    public BoardGauges(Boards boards, InstantSource storm, MeterRegistry meters) {
        this.boards = boards;
        this.storm = storm;
        failSafe = gauge(meters, "fail.safe", null, "1 while a cause of fail-safe lasts");
        backlog = gauge(meters, "backlog", null, "Tickets in no published line");
        oldestEmergency = gauge(
                meters,
                "oldest.emergency",
                "seconds",
                "Time as an emergency of the oldest FPS ticket that needs assessment");
        waiting = gauge(
                meters, "emergencies.waiting", null, "FPS tickets that no crew has reached, also those set aside");
        atRisk = gauge(
                meters,
                "emergencies.at.risk",
                null,
                "Waiting FPS tickets with time left, at which no crew is expected in time");
        overdue = gauge(meters, "emergencies.overdue", null, "Waiting FPS tickets that are past their target");
        vanished = gauge(meters, "vanished", null, "Tickets and crews that are kept after many left the OMS at once");
        feedAge = gauge(
                meters, "feed.age", "seconds", "Time since the OMS feed's last heartbeat; 0 for a feed without any");
    }

    /** Brings the gauges up to date. */
    @Override
    public void run() {
        Instant now = storm.instant();
        List<AwcBoard> all = boards.all();
        List<AwcFigures> figures =
                all.stream().map(board -> AwcFigures.of(board, now)).toList();
        set(failSafe, figures.stream().map(awc -> row(awc.id(), awc.cause() == null ? 0 : 1)));
        set(backlog, figures.stream().map(awc -> row(awc.id(), awc.backlog())));
        set(waiting, figures.stream().map(awc -> row(awc.id(), awc.waitingEmergencies())));
        set(atRisk, figures.stream().map(awc -> row(awc.id(), awc.atRiskEmergencies())));
        set(overdue, figures.stream().map(awc -> row(awc.id(), awc.overdueEmergencies())));
        set(oldestEmergency, all.stream().map(board -> row(board.id(), secondsSince(oldestClock(board), now))));
        set(
                vanished,
                all.stream().map(board -> row(board.id(), count(board.status().vanished()))));
        set(
                feedAge,
                all.stream()
                        .map(board ->
                                row(board.id(), secondsSince(board.status().feedAt(), Instant.now()))));
    }

    private static MultiGauge gauge(MeterRegistry meters, String name, @Nullable String unit, String description) {
        return MultiGauge.builder("firstlook." + name)
                .description(description)
                .baseUnit(unit)
                .register(meters);
    }

    private static @Nullable Instant oldestClock(AwcBoard board) {
        return board.all(TicketCard.class)
                .flatMap(card -> Stream.ofNullable(card.emergencyAt()))
                .min(Comparator.naturalOrder())
                .orElse(null);
    }

    private static int count(@Nullable Vanished kept) {
        return kept == null ? 0 : kept.tickets() + kept.crews();
    }

    private static long secondsSince(@Nullable Instant then, Instant now) {
        return then == null ? 0 : Duration.between(then, now).toSeconds();
    }

    private static MultiGauge.Row<?> row(String awc, long value) {
        return MultiGauge.Row.of(Tags.of("awc", awc), value);
    }

    private static void set(MultiGauge gauge, Stream<MultiGauge.Row<?>> rows) {
        gauge.register(rows.toList(), true);
    }
}
