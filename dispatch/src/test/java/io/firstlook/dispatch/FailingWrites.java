package io.firstlook.dispatch;

import io.firstlook.dispatch.event.Command;
import io.firstlook.dispatch.event.WriteOutcome;
import io.firstlook.dispatch.output.Assignment;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** An OMS that may refuse a write of any kind, sit on it, or make it and lose the answer. */
final class FailingWrites {
    enum Kind {
        PUBLISH,
        STANDING_APPROVAL,
        DIVERT,
        WITHDRAWAL,
        UNDO
    }

    enum Mishap {
        REFUSED,
        DELAYED,
        ANSWER_LOST,
        UNREACHABLE
    }

    /** Each kind of write with each mishap that has befallen it. */
    final Set<List<Enum<?>>> mishaps = new HashSet<>();

    private final StormRoom room;
    private final Random random;
    private final Deque<Assignment> delayed = new ArrayDeque<>();

    FailingWrites(StormRoom room, Random random) {
        this.room = room;
        this.random = random;
    }

    void attempt(Assignment write) {
        int draw = random.nextInt(2 * Mishap.values().length);
        if (draw >= Mishap.values().length) {
            make(write);
            return;
        }
        Mishap mishap = Mishap.values()[draw];
        mishaps.add(List.of(kindOf(write), mishap));
        switch (mishap) {
            case REFUSED ->
                room.tell(new Command.WriteResult(write.sequence(), WriteOutcome.REJECTED, "its row is locked"));
            case DELAYED -> delayed.add(write);
            case ANSWER_LOST -> room.oms.write(write);
            case UNREACHABLE -> {
                if (random.nextBoolean()) {
                    room.oms.write(write);
                }
                room.tell(new Command.WriteResult(write.sequence(), WriteOutcome.UNREACHABLE, "no answer"));
                room.tell(new Command.WriteBackHealth(room.now, null));
            }
        }
    }

    void perhapsMakeADelayedOne() {
        if (!delayed.isEmpty() && random.nextInt(4) == 0) {
            make(delayed.remove());
        }
    }

    void makeAllDelayed() {
        while (!delayed.isEmpty()) {
            make(delayed.remove());
        }
    }

    /** Without a mishap. */
    void make(Assignment write) {
        room.tell(room.oms.write(write));
    }

    private static Kind kindOf(Assignment write) {
        if (write.proposal() == null) {
            return Kind.WITHDRAWAL;
        } else if (write.proposal().equals("undo")) {
            return Kind.UNDO;
        } else if (write.proposal().startsWith("offer-")) {
            return Kind.DIVERT;
        }
        return write.by().equals("dana") ? Kind.PUBLISH : Kind.STANDING_APPROVAL;
    }
}
