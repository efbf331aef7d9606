package io.firstlook.allocator;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;
import static java.util.Comparator.comparingLong;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.assignment.ApplicationState;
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
    /** Spelled out because japicmp overlooks the interface's default, and reports a missing method. */
    @Override
    public void configure(Map<String, ?> settings) {}

    @Override
    public TaskAssignment assign(ApplicationState application) {
        // Apart, since the tasks with state do nearly all the work.
        var hosts = new Shares(application, true);
        var routers = new Shares(application, false);
        Map<ProcessId, KafkaStreamsAssignment> given = new HashMap<>();
        Function<Share, KafkaStreamsAssignment> to =
                share -> given.computeIfAbsent(share.id(), id -> KafkaStreamsAssignment.of(id, Set.of()));
        for (Share share :
                Stream.concat(hosts.all.stream(), routers.all.stream()).toList()) {
            KafkaStreamsAssignment assignment = to.apply(share);
            share.active.forEach(task -> assignment.assignTask(new AssignedTask(task, AssignedTask.Type.ACTIVE)));
        }
        TaskAssignmentUtils.defaultStandbyTaskAssignment(application, given);
        Instant soon = Instant.now().plusMillis(application.assignmentConfigs().probingRebalanceIntervalMs());
        for (Share share : hosts.all) {
            List<TaskId> warming = share.warming();
            if (!warming.isEmpty()) {
                KafkaStreamsAssignment assignment = to.apply(share);
                warming.forEach(task -> assignment.assignTask(new AssignedTask(task, AssignedTask.Type.STANDBY)));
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

        Shares(ApplicationState application, boolean stateful) {
            this.stateful = stateful;
            acceptableLag = application.assignmentConfigs().acceptableRecoveryLag();
            all = application.kafkaStreamsStates(true).values().stream()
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
