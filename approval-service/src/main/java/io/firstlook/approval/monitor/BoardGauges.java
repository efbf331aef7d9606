package io.firstlook.approval.monitor;

import io.firstlook.approval.board.AwcBoard;
import io.firstlook.approval.board.Boards;
import io.firstlook.approval.view.AwcFigures;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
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
    private final MultiGauge feedAge;

    public BoardGauges(Boards boards, InstantSource storm, MeterRegistry meters) {
        this.boards = boards;
        this.storm = storm;
        failSafe = MultiGauge.builder("firstlook.fail.safe")
                .description("1 while a cause of fail-safe lasts")
                .register(meters);
        backlog = MultiGauge.builder("firstlook.backlog")
                .description("Tickets in no published line")
                .register(meters);
        oldestEmergency = MultiGauge.builder("firstlook.oldest.emergency")
                .description("Age of the oldest FPS ticket that needs assessment")
                .baseUnit("seconds")
                .register(meters);
        feedAge = MultiGauge.builder("firstlook.feed.age")
                .description("Time since the OMS feed's last heartbeat")
                .baseUnit("seconds")
                .register(meters);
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
        set(
                oldestEmergency,
                figures.stream()
                        .map(awc -> row(
                                awc.id(),
                                secondsSince(
                                        awc.oldestEmergency() == null
                                                ? null
                                                : awc.oldestEmergency().reportedAt(),
                                        now))));
        set(
                feedAge,
                all.stream()
                        .map(board ->
                                row(board.id(), secondsSince(board.status().feedAt(), Instant.now()))));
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
