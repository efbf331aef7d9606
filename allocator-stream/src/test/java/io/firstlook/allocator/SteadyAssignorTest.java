package io.firstlook.allocator;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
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
import java.util.function.Supplier;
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

/** Three tasks without state and, unless a test says otherwise, six with a large AWC each. */
class SteadyAssignorTest {
    private static final long COLD = 50_000;
    private static final long BUSY = 1_000;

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
    void secondAndThirdInstanceEachTakeTheirShareOfTwelveAwcsOnFortyEightPartitions() {
        group.holdAwcs(48, 12);
        group.join(1);
        group.settle();

        group.join(1);
        group.settle();
        assertThat(group.loadsOfInstances()).containsExactly(6 * BUSY, 6 * BUSY);

        group.join(1);
        group.settle();
        assertThat(group.loadsOfInstances()).containsExactly(4 * BUSY, 4 * BUSY, 4 * BUSY);
    }

    @Test
    void awcWithAsMuchWorkAsAllTheOthersGetsAnInstanceToItself() {
        group.loads.put(3, 5 * BUSY);
        group.join(1);
        group.settle();

        group.join(1);
        group.settle();

        assertThat(group.loadsOfInstances()).containsExactly(5 * BUSY, 5 * BUSY);
    }

    @Test
    void stormThatHitsTheAwcsOfOneInstanceIsSharedAtTheNextReview() {
        group.holdAwcs(48, 12);
        Instance hit = group.join(1);
        group.join(1);
        group.settle();
        assertThat(group.nextRebalance).isBefore(Instant.now().plus(Duration.ofMinutes(11)));

        hit.hosted().forEach(task -> group.loads.computeIfPresent(task.partition(), (partition, load) -> 20 * load));
        group.settle();

        assertThat(group.loadsOfInstances()).allSatisfy(load -> assertThat(load).isBetween(60 * BUSY, 66 * BUSY));
    }

    @Test
    void smallChangesInLoadMoveNothing() {
        var random = new Random(1);
        group.holdAwcs(48, 13);
        IntStream.range(0, 3).forEach(i -> group.join(1));
        group.settle();
        var owners = group.owners();

        for (int review = 0; review < 50; review++) {
            group.loads.replaceAll((partition, load) -> BUSY + random.nextLong(-BUSY / 20, BUSY / 20));
            group.settle();
            assertThat(group.owners()).isEqualTo(owners);
        }
    }

    @Test
    void awcsThatComeLaterFallToTheInstancesInTurn() {
        group.holdAwcs(48, 0);
        for (int i = 0; i < 3; i++) {
            group.join(1);
            group.settle();
        }

        group.holdAwcs(48, 12);

        assertThat(group.loadsOfInstances()).containsExactly(4 * BUSY, 4 * BUSY, 4 * BUSY);
    }

    @Test
    void noAwcMovesWhileTheLoadsAreUnknown() {
        group.holdAwcs(48, 12);
        group.loads.put(0, 11 * BUSY);
        group.join(1);
        group.join(1);
        group.settle();
        var owners = group.owners();

        group.loadsKnown = false;

        assertThat(group.rebalance()).isTrue();
        assertThat(group.owners()).isEqualTo(owners);
    }

    @Test
    void everyAwcKeepsAWarmStandbyWhileInstancesJoin() {
        group.holdAwcs(48, 40);
        group.join(1);
        group.join(1);
        group.settle();

        for (int joining = 0; joining < 3; joining++) {
            group.join(1);
            for (boolean more = true; more; group.catchUp()) {
                more = group.rebalance();
                assertThat(group.loads.keySet())
                        .allSatisfy(partition -> assertThat(group.instances.values())
                                .anyMatch(instance -> instance.hasWarmStandby(new TaskId(1, partition))));
            }
        }
    }

    @Test
    void threadsOfOneProcessShareItsAwcsAndKeepNoStandbysForEachOther() {
        group.holdAwcs(48, 12);
        List<Instance> threads = List.of(group.joinAs("first"), group.joinAs("first"));
        group.settle();
        assertThat(group.loadsOfInstances()).containsExactly(6 * BUSY, 6 * BUSY);
        assertThat(threads).allMatch(thread -> thread.previousStandbyTasks.isEmpty());

        Instance other = group.joinAs("second");
        group.settle();

        assertThat(group.loadsOfInstances()).containsExactly(4 * BUSY, 4 * BUSY, 4 * BUSY);
        threads.forEach(thread -> assertThat(other.previousStandbyTasks).containsAll(thread.hosted()));
    }

    @Test
    void standbyStandsInAnotherZoneWhereTheUserHasTaggedZones() {
        List<Instance> east = List.of(group.join(1), group.join(1));
        Instance west = group.join(1);
        east.forEach(instance -> instance.clientTags.put("zone", "east"));
        west.clientTags.put("zone", "west");

        group.settle();

        east.forEach(instance -> assertThat(west.previousStandbyTasks).containsAll(instance.hosted()));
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
        final Map<Integer, Long> loads = new HashMap<>();
        boolean loadsKnown = true;
        Instant nextRebalance = Instant.MAX;
        private int partitions;
        private int joined;

        Group() {
            holdAwcs(6, 6);
        }

        /** On the first partitions, as they are placed. */
        void holdAwcs(int partitions, int awcs) {
            this.partitions = partitions;
            loads.clear();
            IntStream.range(0, awcs).forEach(partition -> loads.put(partition, BUSY));
        }

        Instance join(int threads) {
            var instance = new Instance(
                    new ProcessId(new UUID(0, ++joined)),
                    threads,
                    new TreeSet<>(),
                    new TreeSet<>(),
                    new HashMap<>(),
                    new HashMap<>(),
                    loads);
            instances.put(instance.processId, instance);
            return instance;
        }

        Instance joinAs(String process) {
            Instance thread = join(1);
            thread.clientTags.put(SteadyAssignor.PROCESS, process);
            return thread;
        }

        void settle() {
            for (int round = 0; rebalance(); round++) {
                assertThat(round).isLessThan(20);
                catchUp();
            }
            catchUp();
        }

        List<Long> loadsOfInstances() {
            return instances.values().stream()
                    .map(instance -> instance.hosted().stream()
                            .mapToLong(task -> loads.getOrDefault(task.partition(), 0L))
                            .sum())
                    .toList();
        }

        /** Says whether another is asked for soon. */
        boolean rebalance() {
            var assignor = new SteadyAssignor();
            Supplier<Optional<Map<Integer, Long>>> source =
                    () -> Optional.of(loads).filter(known -> loadsKnown);
            assignor.configure(Map.of(SteadyAssignor.LOADS, source));
            var result = assignor.assign(this);
            assertThat(TaskAssignmentUtils.validateTaskAssignment(this, result))
                    .isEqualTo(TaskAssignor.AssignmentError.NONE);
            result.assignment()
                    .forEach(given -> instances.get(given.processId()).accept(given));
            assertThat(owners().keySet()).isEqualTo(allTasks().keySet());
            nextRebalance = result.assignment().stream()
                    .flatMap(given -> given.followupRebalanceDeadline().stream())
                    .min(Instant::compareTo)
                    .orElse(Instant.MAX);
            return nextRebalance.isBefore(Instant.now().plusSeconds(61));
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
            return Stream.concat(tasks(0, 3), tasks(1, partitions)).collect(toMap(TaskInfo::id, task -> task));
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
            Map<TaskId, Long> lags,
            Map<String, String> clientTags,
            Map<Integer, Long> loads)
            implements KafkaStreamsState {
        boolean hasWarmStandby(TaskId task) {
            return previousStandbyTasks.contains(task) && lags.containsKey(task);
        }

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
            return lags.getOrDefault(task, loads.containsKey(task.partition()) ? COLD : 0);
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
        public Optional<String> rackId() {
            return Optional.empty();
        }
    }
}
