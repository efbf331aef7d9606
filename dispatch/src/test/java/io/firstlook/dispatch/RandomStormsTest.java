package io.firstlook.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.output.Logged;
import io.firstlook.planner.model.Policy;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

@Execution(ExecutionMode.CONCURRENT)
class RandomStormsTest {
    /** For a longer search: {@code -Dfirstlook.storms=2000}. */
    private static final int STORMS =
            Integer.getInteger("firstlook.storms", System.getProperty("slow") == null ? 10 : 70);

    static Stream<Arguments> storms() {
        return storms(STORMS);
    }

    static Stream<Arguments> fewerStorms() {
        return storms(STORMS / 2);
    }

    private static Stream<Arguments> storms(int each) {
        return Arrays.stream(Policy.values())
                .flatMap(policy -> IntStream.range(0, each).mapToObj(seed -> Arguments.of(policy, seed)));
    }

    @ParameterizedTest(name = "{0}, seed {1}")
    @MethodSource("storms")
    void rulesHoldAndEveryTicketIsAssessedOnceControlsAreLifted(Policy policy, int seed) {
        var storm = new RandomStorm(policy, seed);

        for (int step = 0; step < 300; step++) {
            storm.step();
        }
        storm.workOff();
        storm.checkOperatorWasToldTheTruth();

        assertThat(storm.room.oms.open).isEmpty();
        assertThat(storm.watchdog.audit)
                .extracting(Logged::fact)
                .hasAtLeastOneElementOfType(Logged.WriteSent.class)
                .hasAtLeastOneElementOfType(Logged.ControlSet.class);
    }

    @ParameterizedTest(name = "{0}, seed {1}")
    @MethodSource("fewerStorms")
    void standingApprovalPublishesOnlyWhatItsLevelAllowsAndOnlyWhileItStands(Policy policy, int seed) {
        var storm = new RandomStorm(policy, -1 - seed);
        for (int step = 0; step < 300; step++) {
            if (step % 60 == 0) {
                storm.approve();
            }
            storm.step();
        }
        var approval = new Control.Standing(
                seed % 2 == 0 ? Control.Standing.Level.ROUTINE : Control.Standing.Level.EMERGENCIES,
                storm.room.now.plus(Control.Standing.LONGEST));
        storm.workOff(approval);

        // With nothing else open, no decision can hold this one up.
        storm.room.oms.report(Street.ticket("LAST", 40, 5));
        storm.workOff(approval);
        storm.checkOperatorWasToldTheTruth();

        assertThat(storm.room.oms.open).isEmpty();
        assertThat(storm.watchdog.audit)
                .filteredOn(line -> line.fact() instanceof Logged.WriteSent)
                .extracting(Logged::by)
                .contains("Standing approval of dana");
    }

    @ParameterizedTest(name = "{0}, seed {1}")
    @MethodSource("fewerStorms")
    void poisonedTicketsKeepNoOtherFromBeingAssessed(Policy policy, int seed) {
        var storm = new RandomStorm(policy, 1000 + seed);
        FakeOms oms = storm.room.oms;
        oms.poisoned.addAll(List.of("T2", "T5", "T11", "LAST"));
        oms.namesTheTicket = seed % 4 == 0;
        for (int step = 0; step < 300; step++) {
            if (seed % 2 == 0 && step % 60 == 0) {
                storm.approve();
            }
            storm.step();
        }
        oms.report(Street.emergency("LAST", 10));

        storm.workOff();
        storm.checkOperatorWasToldTheTruth();

        assertThat(oms.open.keySet()).contains("LAST").isSubsetOf(oms.poisoned);
    }

    /** Few storms have a divert or an undo, so it takes as many as it needs. */
    @Test
    void operatorIsToldTheTruthAfterEveryMishapOfEveryKindOfWrite() {
        int all = FailingWrites.Kind.values().length * FailingWrites.Mishap.values().length;
        Set<List<Enum<?>>> met = new HashSet<>();
        for (int seed = 2000; seed < 2200 && met.size() < all; seed++) {
            var storm = new RandomStorm(Policy.MATCHING, seed);
            for (int step = 0; step < 300; step++) {
                if (step == 200) {
                    storm.approve();
                }
                storm.step();
            }
            storm.checkOperatorWasToldTheTruth();
            met.addAll(storm.writes.mishaps);
        }

        assertThat(met).hasSize(all);
    }
}
