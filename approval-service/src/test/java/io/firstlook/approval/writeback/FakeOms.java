package io.firstlook.approval.writeback;

import io.firstlook.approval.board.Boards;
import io.firstlook.approval.board.Statuses;
import io.firstlook.approval.command.CommandSender;
import io.firstlook.dispatch.event.Command;
import io.firstlook.dispatch.event.WriteOutcome;
import io.firstlook.dispatch.output.Assignment;
import io.firstlook.dispatch.output.Mode;
import io.firstlook.planner.model.CrewStatus;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** An OMS that does as a test says, and an outbox that keeps what it is sent. */
final class FakeOms implements WriteBack, CommandSender {
    final List<Long> attempts = new CopyOnWriteArrayList<>();
    final List<Long> made = new CopyOnWriteArrayList<>();
    final List<Command> told = new CopyOnWriteArrayList<>();
    final Boards boards = new Boards(Duration.ofHours(1), Clock.systemUTC());

    volatile Function<Assignment, WriteOutcome> behaviour = write -> WriteOutcome.WRITTEN;
    volatile BooleanSupplier kafkaIsUp = () -> true;
    volatile String trouble;

    FakeOms() {
        boards.markLoaded();
    }

    static Assignment assignment(String awc, long sequence, Duration within) {
        var line = new Assignment.LineWrite(
                "A", List.of(), 0, CrewStatus.AVAILABLE, List.of(List.of("T1", "T5"), List.of("T2")));
        return new Assignment(awc, sequence, "P1", "night desk", Instant.now().plus(within), List.of(line), 0);
    }

    void show(String awc, Mode mode, String writeBackTrouble) {
        boards.apply(List.of(Statuses.of(awc, Instant.now(), mode, writeBackTrouble)));
    }

    @Override
    public Command.WriteResult write(Assignment assignment) {
        if (made.contains(assignment.sequence())) {
            return new Command.WriteResult(assignment.sequence(), WriteOutcome.WRITTEN, null);
        } else if (Instant.now().isAfter(assignment.deadline()) && trouble == null) {
            return new Command.WriteResult(assignment.sequence(), WriteOutcome.EXPIRED, null);
        }
        attempts.add(assignment.sequence());
        return new Command.WriteResult(assignment.sequence(), behaviour.apply(assignment), null);
    }

    @Override
    public Optional<String> probe() {
        return Optional.ofNullable(trouble);
    }

    @Override
    public boolean send(String awc, Command command) {
        return kafkaIsUp.getAsBoolean() && told.add(command);
    }
}
