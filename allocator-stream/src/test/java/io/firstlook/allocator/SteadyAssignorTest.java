package io.firstlook.allocator;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.assignment.ApplicationState;
import org.apache.kafka.streams.processor.assignment.AssignmentConfigs;
import org.apache.kafka.streams.processor.assignment.KafkaStreamsAssignment;
import org.apache.kafka.streams.processor.assignment.KafkaStreamsAssignment.AssignedTask;
import org.apache.kafka.streams.processor.assignment.KafkaStreamsState;
import org.apache.kafka.streams.processor.assignment.ProcessId;
import org.apache.kafka.streams.processor.assignment.TaskAssignmentUtils;
import org.apache.kafka.streams.processor.assignment.TaskAssignor;
import org.apache.kafka.streams.processor.assignment.TaskInfo;
import org.apache.kafka.streams.processor.internals.assignment.DefaultTaskInfo;
import org.apache.kafka.streams.processor.internals.assignment.DefaultTaskTopicPartition;
import org.apache.kafka.streams.state.HostInfo;
import org.junit.jupiter.api.Test;

/** Six large tasks with state, and three without. */
class SteadyAssignorTest {
    private static final long COLD = 50_000;

    private final Group group = new Group();

    @Test
    void coldStartSharesBothKindsEvenlyByThreads() {
        Instance small = group.join(1);
        Instance large = group.join(2);

        assertThat(group.rebalance()).isFalse();

        assertThat(small.hosted()).hasSize(2);
        assertThat(small.previousActiveTasks).hasSize(3);
        assertThat(large.hosted()).hasSize(4);
        assertThat(small.previousStandbyTasks).isEqualTo(large.hosted());
    }

    @Test
    void ownerKeepsATaskThatItReportsNoStateForThoughAnotherHasACopy() {
        List<Instance> three = List.of(group.join(1), group.join(1), group.join(1));
        group.rebalance();
        group.catchUp();
        var before = three.stream().map(Instance::hosted).toList();

        three.forEach(instance -> instance.hosted().forEach(instance.lags::remove));

        assertThat(group.rebalance()).isFalse();
        assertThat(three.stream().map(Instance::hosted)).isEqualTo(before);
    }

    @Test
    void newInstanceGetsItsShareOnlyOnceItsCopiesAreWarm() {
        group.join(1);
        group.rebalance();
        Instance added = group.join(1);

        assertThat(group.rebalance()).isTrue();
        assertThat(added.hosted()).isEmpty();

        group.catchUp();
        assertThat(group.rebalance()).isFalse();
        assertThat(added.hosted()).hasSize(3);
    }

    @Test
    void noMoreCopiesAreWarmedAtOnceThanTheSettingAllows() {
        group.settings = new AssignmentConfigs(10_000L, 1, 0, 60_000L, List.of());
        group.join(1);
        group.rebalance();
        Instance added = group.join(1);

        for (int moved = 0; moved < 3; moved++) {
            assertThat(group.rebalance()).isTrue();
            assertThat(added.hosted()).hasSize(moved);
            assertThat(added.previousStandbyTasks).hasSize(1);
            group.catchUp();
        }

        assertThat(group.rebalance()).isFalse();
        assertThat(added.hosted()).hasSize(3);
    }

    @Test
    void nothingMovesWhileLagsAreUnknown() {
        Instance first = group.join(1);
        group.rebalance();
        Instance added = group.join(1);
        first.hosted().forEach(task -> added.lags.put(task, -3L));

        assertThat(group.rebalance()).isTrue();
        assertThat(added.hosted()).isEmpty();
    }

    @Test
    void afterADeathEveryTaskRunsWhereItsStateAlreadyWas() {
        Instance dead = group.join(1);
        List<Instance> left = List.of(group.join(1), group.join(1));
        group.rebalance();
        group.catchUp();

        group.instances.remove(dead.processId);
        group.rebalance();

        assertThat(left).allSatisfy(heir -> {
            assertThat(heir.hosted()).hasSize(3);
            assertThat(heir.lags).containsKeys(heir.hosted().toArray(TaskId[]::new));
        });
    }

    @Test
    void groupComesToRestAfterAnyComingsAndGoingsWhateverItThenReports() {
        var random = new Random(1);
        group.join(1);
        for (int change = 0; change < 300; change++) {
            if (group.instances.size() > 1 + random.nextInt(4)) {
                var ids = List.copyOf(group.instances.keySet());
                group.instances.remove(ids.get(random.nextInt(ids.size())));
            } else {
                group.join(1);
            }
            for (int round = 0; group.rebalance(); round++) {
                assertThat(round).isLessThan(3);
                group.catchUp();
            }
            var owners = group.owners();
            var sizes = group.instances.values().stream()
                    .mapToInt(instance -> instance.hosted().size())
                    .summaryStatistics();
            assertThat(sizes.getMax() - sizes.getMin()).isLessThanOrEqualTo(1);

            group.catchUp();
            group.instances.values().forEach(instance -> instance.lags.keySet().removeIf(task -> random.nextBoolean()));
            assertThat(group.rebalance()).isFalse();
            assertThat(group.owners()).isEqualTo(owners);
        }
    }

    private static final class Group implements ApplicationState {
        final Map<ProcessId, Instance> instances = new TreeMap<>();
        AssignmentConfigs settings = new AssignmentConfigs(10_000L, 2, 1, 60_000L, List.of());
        private int joined;

        Instance join(int threads) {
            var instance = new Instance(
                    new ProcessId(new UUID(0, ++joined)), threads, new TreeSet<>(), new TreeSet<>(), new HashMap<>());
            instances.put(instance.processId, instance);
            return instance;
        }

        /** Says whether another is asked for. */
        boolean rebalance() {
            var result = new SteadyAssignor().assign(this);
            assertThat(TaskAssignmentUtils.validateTaskAssignment(this, result))
                    .isEqualTo(TaskAssignor.AssignmentError.NONE);
            result.assignment()
                    .forEach(given -> instances.get(given.processId()).accept(given));
            assertThat(owners().keySet()).isEqualTo(allTasks().keySet());
            return result.assignment().stream()
                    .anyMatch(given -> given.followupRebalanceDeadline().isPresent());
        }

        void catchUp() {
            for (Instance instance : instances.values()) {
                instance.hosted().forEach(task -> instance.lags.put(task, -2L));
                instance.previousStandbyTasks.forEach(task -> instance.lags.put(task, 0L));
            }
        }

        Map<TaskId, ProcessId> owners() {
            Map<TaskId, ProcessId> owners = new HashMap<>();
            instances.forEach((id, instance) -> instance.previousActiveTasks.forEach(task -> owners.put(task, id)));
            return owners;
        }

        @Override
        public Map<ProcessId, KafkaStreamsState> kafkaStreamsStates(boolean withLags) {
            return new TreeMap<>(instances);
        }

        @Override
        public AssignmentConfigs assignmentConfigs() {
            return settings;
        }

        @Override
        public Map<TaskId, TaskInfo> allTasks() {
            return Stream.concat(tasks(0, 3), tasks(1, 6)).collect(toMap(TaskInfo::id, task -> task));
        }

        private static Stream<TaskInfo> tasks(int kind, int count) {
            return IntStream.range(0, count)
                    .mapToObj(partition -> new DefaultTaskInfo(
                            new TaskId(kind, partition),
                            kind == 1,
                            Set.of(),
                            Set.of(new DefaultTaskTopicPartition(
                                    new TopicPartition("t" + kind, partition), kind == 0, kind == 1, () -> {}))));
        }
    }

    private record Instance(
            ProcessId processId,
            int numProcessingThreads,
            SortedSet<TaskId> previousActiveTasks,
            SortedSet<TaskId> previousStandbyTasks,
            Map<TaskId, Long> lags)
            implements KafkaStreamsState {
        SortedSet<TaskId> hosted() {
            return new TreeSet<>(previousActiveTasks.tailSet(new TaskId(1, 0)));
        }

        void accept(KafkaStreamsAssignment given) {
            previousActiveTasks.clear();
            previousStandbyTasks.clear();
            for (AssignedTask task : given.tasks().values()) {
                (task.type() == AssignedTask.Type.ACTIVE ? previousActiveTasks : previousStandbyTasks).add(task.id());
            }
            lags.keySet().retainAll(given.tasks().keySet());
        }

        @Override
        public long lagFor(TaskId task) {
            return lags.getOrDefault(task, COLD);
        }

        @Override
        public SortedSet<String> consumerClientIds() {
            return new TreeSet<>();
        }

        @Override
        public SortedSet<TaskId> prevTasksByLag(String consumer) {
            throw new UnsupportedOperationException();
        }

        @Override
        public Map<TaskId, Long> statefulTasksToLagSums() {
            return lags;
        }

        @Override
        public Optional<HostInfo> hostInfo() {
            return Optional.empty();
        }

        @Override
        public Map<String, String> clientTags() {
            return Map.of();
        }

        @Override
        public Optional<String> rackId() {
            return Optional.empty();
        }
    }
}
