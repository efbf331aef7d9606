package io.firstlook.approval.writeback;

import io.firstlook.approval.board.AwcBoard;
import io.firstlook.approval.board.Boards;
import io.firstlook.approval.kafka.AsyncGroupConsumer;
import io.firstlook.approval.writeback.WebhookClient.Answer;
import io.firstlook.dispatch.output.Assignment;
import io.firstlook.dispatch.output.Logged;
import io.firstlook.schemas.records.AuditRecord;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/**
 * Announces each write once the OMS has it. It follows the audit and holds its place there from a write's sending to its
 * announcement, so a restart loses none, and a slow receiver delays no write. It also tells of {@link LateEmergencies}.
 */
public final class Webhook implements AsyncGroupConsumer.Worker<AuditRecord>, AutoCloseable {
    private static final Duration LOOK_EVERY = Duration.ofSeconds(3);
    private static final Duration BOARD_FOLLOWS_WITHIN = Duration.ofSeconds(10);

    private final WebhookClient receiver;

    private final Boards boards;
    private final InstantSource storm;
    private final LateEmergencies late;
    private final AwcQueues queues = new AwcQueues("webhook");
    private final Map<Key, Unsettled> unsettled = new HashMap<>();

    private record Key(String awc, long sequence) {}

    /** @param givenUp whether the OMS never answered. It may still make the write, and the crews must then hear of it */
    private record Unsettled(Assignment write, BooleanSupplier held, CompletableFuture<Void> over, boolean givenUp) {}

    /** For a storm time that may differ from wall time. */
    public Webhook(WebhookSettings settings, Boards boards, MeterRegistry meters, InstantSource storm) {
        this.receiver = new WebhookClient(settings, meters);
        this.boards = boards;
        this.storm = storm;
        this.late = new LateEmergencies(receiver, boards, storm);
    }

    /** Begins to tell of late emergencies, in the AWCs that this instance speaks for at the time. */
    public void watchEmergencies(Predicate<String> ours) {
        queues.repeat(LOOK_EVERY, () -> {
            var unused = late.look(ours);
        });
    }

    @Override
    public CompletableFuture<?> take(String awc, AuditRecord record, BooleanSupplier held) {
        giveUpOnTheUnsettled();
        Logged logged = record instanceof AuditRecord.Line line ? line.logged() : null;
        if (logged != null && logged.fact() instanceof Logged.WriteSent sent) {
            var write = new Unsettled(sent.assignment(), held, new CompletableFuture<>(), false);
            unsettled.put(new Key(awc, sent.assignment().sequence()), write);
            return write.over();
        }
        if (logged != null && logged.fact() instanceof Logged.WriteSettled settled) {
            var key = new Key(awc, settled.sequence());
            Unsettled write = unsettled.remove(key);
            if (write != null) {
                switch (settled.outcome()) {
                    case WRITTEN -> {
                        return queues.add(awc, () -> announce(write, logged.at()))
                                .thenAccept(write.over()::complete);
                    }
                    case REJECTED -> write.over().complete(null);
                    case EXPIRED, UNREACHABLE ->
                        unsettled.put(key, new Unsettled(write.write, write.held, write.over, true));
                }
            }
        }
        return CompletableFuture.completedFuture(null);
    }

    @Override
    public void close() {
        queues.close();
        late.close();
    }

    /** A write that was given up, or whose AWC is no longer served, must not hold our place in the audit for ever. */
    private void giveUpOnTheUnsettled() {
        Instant oldest = Instant.now().minus(WebhookClient.TOO_OLD);
        for (var waiting = unsettled.values().iterator(); waiting.hasNext(); ) {
            Unsettled each = waiting.next();
            if (!each.held().getAsBoolean() || each.write().deadline().isBefore(oldest)) {
                waiting.remove();
                each.over().complete(null);
                if (each.held().getAsBoolean() && !each.givenUp()) {
                    receiver.count(WebhookClient.Outcome.DROPPED);
                }
            }
        }
    }

    private void announce(Unsettled settled, Instant at) throws InterruptedException {
        Assignment write = settled.write();
        receiver.deliver(at, number -> {
            if (!settled.held().getAsBoolean()) {
                return Answer.OVER;
            }
            return boards.isLoaded() ? post(write, at, number) : Answer.TRY_AGAIN;
        });
    }

    private Answer post(Assignment write, Instant at, int number) throws InterruptedException {
        var payload = WebhookPayload.of(write, at, boardShowing(write, at), storm.instant());
        return receiver.postInTurn(payload.id(), payload, at, number);
    }

    /** The audit can overtake the board, whose tickets would then be missing or have old details. */
    private Optional<AwcBoard> boardShowing(Assignment write, Instant settledAt) throws InterruptedException {
        Predicate<AwcBoard> caughtUp = board -> !board.status().now().wall().isBefore(settledAt)
                || write.lines().stream()
                        .allMatch(line -> board.crew(line.crew())
                                .filter(crew -> crew.published().line().equals(line.line()))
                                .isPresent());
        Optional<AwcBoard> board = boards.find(write.awc());
        // Counted from the write, so that a silent allocator does not slow every announcement of a backlog.
        Duration patience = Duration.between(
                Instant.now(),
                Collections.min(List.of(settledAt, Instant.now())).plus(BOARD_FOLLOWS_WITHIN));
        return board.isEmpty() ? board : Optional.of(boards.await(board.get(), caughtUp, patience));
    }
}
