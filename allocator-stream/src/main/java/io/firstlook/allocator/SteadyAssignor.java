package io.firstlook.allocator;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;
import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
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

/**
 * Shares the tasks among the instances. A task leaves its owner only to even the load, and only for a warm copy.
 *
 * <p>Streams' default goes by reported state alone, and a task that is just starting reports none. It then takes a large task
 * from its new owner at once, which starts the next rebalance, and so on without end. Streams' sticky assignor settles, but
 * moves tasks to instances that have no copy. This class is public only because Streams creates it by name.
 */
public final class SteadyAssignor implements TaskAssignor {
    @Override
    public TaskAssignment assign(ApplicationState application) {
        AssignmentConfigs limits = application.assignmentConfigs();
        Map<ProcessId, KafkaStreamsState> instances = application.kafkaStreamsStates(true);
        Map<ProcessId, KafkaStreamsAssignment> given = new HashMap<>();
        instances.keySet().forEach(id -> given.put(id, KafkaStreamsAssignment.of(id, Set.of())));
        // Apart, since the tasks with state do nearly all the work.
        List<Share> hosts = new Shares(application, instances.values(), true).all;
        List<Share> routers = new Shares(application, instances.values(), false).all;
        Stream.concat(hosts.stream(), routers.stream())
                .forEach(share -> share.active.forEach(task -> requireNonNull(given.get(share.id()))
                        .assignTask(new AssignedTask(task, AssignedTask.Type.ACTIVE))));
        TaskAssignmentUtils.defaultStandbyTaskAssignment(application, given);
        Instant soon = Instant.now().plusMillis(limits.probingRebalanceIntervalMs());
        int extraCopies = 0;
        for (Share share : hosts) {
            KafkaStreamsAssignment assignment = requireNonNull(given.get(share.id()));
            for (TaskId task : share.warming()) {
                if (!assignment.tasks().containsKey(task) && extraCopies++ < limits.maxWarmupReplicas()) {
                    assignment.assignTask(new AssignedTask(task, AssignedTask.Type.STANDBY));
                }
            }
            if (!share.warming().isEmpty()) {
                given.put(share.id(), assignment.withFollowupRebalance(soon));
            }
        }
        return new TaskAssignment(given.values());
    }

    /** @param due what the instance is to run once its copies are warm */
    private record Share(KafkaStreamsState instance, SortedSet<TaskId> active, SortedSet<TaskId> due) {
        ProcessId id() {
            return instance.processId();
        }

        double loadWith(int more) {
            return (double) (due.size() + more) / instance.numProcessingThreads();
        }

        List<TaskId> warming() {
            return due.stream().filter(task -> !active.contains(task)).toList();
        }

        void take(TaskId task) {
            active.add(task);
            due.add(task);
        }
    }

    /** How the tasks of one kind are shared. */
    private static final class Shares {
        private static final Comparator<Share> LEAST_LOADED = comparingDouble(share -> share.loadWith(1));

        final List<Share> all;
        private final boolean stateful;
        private final long acceptableLag;

        Shares(ApplicationState application, Collection<KafkaStreamsState> instances, boolean stateful) {
            this.stateful = stateful;
            acceptableLag = application.assignmentConfigs().acceptableRecoveryLag();
            all = instances.stream()
                    .map(instance -> new Share(instance, new TreeSet<>(), new TreeSet<>()))
                    .sorted(comparing(Share::id))
                    .toList();
            List<TaskId> orphans = new ArrayList<>();
            application.allTasks().values().stream()
                    .filter(task -> task.isStateful() == stateful)
                    .map(TaskInfo::id)
                    .sorted()
                    .forEach(task -> all.stream()
                            .filter(share ->
                                    share.instance.previousActiveTasks().contains(task))
                            .findFirst()
                            .ifPresentOrElse(owner -> owner.take(task), () -> orphans.add(task)));
            orphans.forEach(task -> heirOf(task).take(task));
            even();
        }

        private Share heirOf(TaskId task) {
            return Collections.min(
                    all,
                    comparing((Share share) -> !isWarm(share, task))
                            .thenComparing(LEAST_LOADED)
                            .thenComparingLong(share -> lag(share, task)));
        }

        private void even() {
            while (true) {
                Share giver = Collections.max(all, comparingDouble(share -> share.loadWith(0)));
                Share taker = Collections.min(all, LEAST_LOADED);
                if (taker.loadWith(1) >= giver.loadWith(0)) {
                    return;
                }
                TaskId task = Collections.min(giver.due, comparingLong(each -> lag(taker, each)));
                giver.due.remove(task);
                taker.due.add(task);
                if (isWarm(taker, task)) {
                    all.forEach(share -> share.active.remove(task));
                    taker.take(task);
                }
            }
        }

        private boolean isWarm(Share share, TaskId task) {
            return lag(share, task) <= acceptableLag;
        }

        /** Streams gives a negative lag where it cannot tell, as while a broker is away. */
        private long lag(Share share, TaskId task) {
            long lag = stateful ? share.instance.lagFor(task) : 0;
            return lag < 0 ? Long.MAX_VALUE : lag;
        }
    }
}
