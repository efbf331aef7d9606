package io.firstlook.allocator;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;
import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;

import io.firstlook.allocator.placement.AllocatorGroup;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.assignment.ApplicationState;
import org.apache.kafka.streams.processor.assignment.AssignmentConfigs;
import org.apache.kafka.streams.processor.assignment.KafkaStreamsAssignment;
import org.apache.kafka.streams.processor.assignment.KafkaStreamsAssignment.AssignedTask;
import org.apache.kafka.streams.processor.assignment.KafkaStreamsState;
import org.apache.kafka.streams.processor.assignment.TaskAssignor;
import org.apache.kafka.streams.processor.assignment.TaskInfo;

/**
 * Shares the tasks among the Streams clients. An AWC leaves its owner only to even the load, and only for a warm copy.
 *
 * <p>Streams' default goes by reported state alone, and a task that is just starting reports none. It then takes a large task
 * from its new owner at once, which starts the next rebalance, and so on without end. Streams' sticky assignor settles, but
 * moves tasks to instances that have no copy. This class is public only because Streams creates it by name.
 */
public final class SteadyAssignor implements TaskAssignor {
    /** The setting that holds a supplier of {@link AllocatorGroup#loads}, which gives none while Kafka does not answer. */
    static final String LOADS = "firstlook.partition.loads";

    /** The tag that the clients of one process share. */
    static final String PROCESS = "process";

    private static final Duration WHILE_UNSETTLED = Duration.ofSeconds(10);

    /** A move interrupts an AWC, so its taker must stay below this share of the giver's load. */
    private static final double WORTH_A_MOVE = 0.9;

    private Supplier<Optional<Map<Integer, Long>>> loads = Optional::empty;

    @Override
    @SuppressWarnings("unchecked")
    public void configure(Map<String, ?> settings) {
        loads = (Supplier<Optional<Map<Integer, Long>>>) requireNonNull(settings.get(LOADS));
    }

    @Override
    public TaskAssignment assign(ApplicationState application) {
        AssignmentConfigs limits = application.assignmentConfigs();
        List<Client> clients = application.kafkaStreamsStates(true).values().stream()
                .sorted(comparing(KafkaStreamsState::processId))
                .map(state -> new Client(state, KafkaStreamsAssignment.of(state.processId(), Set.of())))
                .toList();
        boolean alone = clients.size() == 1;
        Optional<Map<Integer, Long>> known = alone ? Optional.empty() : loads.get();
        Map<TaskId, Long> routers = new TreeMap<>();
        Map<TaskId, Long> hosts = new TreeMap<>();
        for (TaskInfo task : application.allTasks().values()) {
            if (task.isStateful()) {
                hosts.put(
                        task.id(),
                        known.map(all -> all.getOrDefault(task.id().partition(), 0L))
                                .orElse(1L));
            } else {
                routers.put(task.id(), 1L);
            }
        }
        // Apart, since the tasks with state do nearly all the work.
        new Shares(clients, routers, (client, task) -> true).even().give();
        var shares = new Shares(clients, hosts, (client, task) -> client.lag(task) <= limits.acceptableRecoveryLag());
        Map<TaskId, Client> warming = (known.isPresent() ? shares.even() : shares).give();
        hosts.keySet().forEach(task -> addStandbys(task, clients, limits.numStandbyReplicas()));
        warming.entrySet().stream()
                .filter(move -> !move.getValue().has(move.getKey()))
                .limit(limits.maxWarmupReplicas())
                .forEach(move -> move.getValue().add(move.getKey(), AssignedTask.Type.STANDBY));

        var given = new ArrayList<>(clients.stream().map(Client::given).toList());
        if (!alone) {
            // Nothing else starts a rebalance when a storm moves on to other AWCs.
            Duration review = warming.isEmpty() && known.isPresent() ? AllocatorGroup.LOAD_WINDOW : WHILE_UNSETTLED;
            given.set(0, given.get(0).withFollowupRebalance(Instant.now().plus(review)));
        }
        return new TaskAssignment(given);
    }

    /** In another process, in another zone if tags name zones, and where a copy already is: a new one would start cold. */
    private static void addStandbys(TaskId task, List<Client> clients, int count) {
        for (int copy = 0; copy < count; copy++) {
            List<Client> holders =
                    clients.stream().filter(client -> client.has(task)).toList();
            clients.stream()
                    .filter(client -> holders.stream().noneMatch(client::sharesProcessWith))
                    .min(comparingLong((Client client) -> holders.stream()
                                    .mapToLong(client::tagsSharedWith)
                                    .sum())
                            .thenComparing(client -> !client.had(task))
                            .thenComparingLong(client -> client.ran(task) ? 0 : client.lag(task))
                            .thenComparingInt(client -> client.given.tasks().size()))
                    .ifPresent(client -> client.add(task, AssignedTask.Type.STANDBY));
        }
    }

    private record Client(KafkaStreamsState state, KafkaStreamsAssignment given) {
        void add(TaskId task, AssignedTask.Type type) {
            given.assignTask(new AssignedTask(task, type));
        }

        boolean has(TaskId task) {
            return given.tasks().containsKey(task);
        }

        boolean ran(TaskId task) {
            return state.previousActiveTasks().contains(task);
        }

        boolean had(TaskId task) {
            return ran(task) || state.previousStandbyTasks().contains(task);
        }

        /** Streams gives a negative lag where it cannot tell, as while a broker is away. */
        long lag(TaskId task) {
            return state.lagFor(task) < 0 ? Long.MAX_VALUE : state.lagFor(task);
        }

        boolean sharesProcessWith(Client other) {
            String process = state.clientTags().get(PROCESS);
            return equals(other)
                    || (process != null
                            && process.equals(other.state.clientTags().get(PROCESS)));
        }

        long tagsSharedWith(Client other) {
            return state.clientTags().entrySet().stream()
                    .filter(other.state.clientTags().entrySet()::contains)
                    .count();
        }
    }

    /** How the tasks of one kind are shared. */
    private static final class Shares {
        private final List<Client> clients;
        private final Map<TaskId, Long> loads;
        private final BiPredicate<Client, TaskId> warm;
        private final Map<TaskId, Client> owners = new TreeMap<>();

        /** Who is to run each task that has a load, once their copy is warm. */
        private final Map<TaskId, Client> due = new TreeMap<>();

        private final Map<Client, Long> totals = new HashMap<>();

        Shares(List<Client> clients, Map<TaskId, Long> loads, BiPredicate<Client, TaskId> warm) {
            this.clients = clients;
            this.loads = loads;
            this.warm = warm;
            List<TaskId> heaviestFirst = loads.keySet().stream()
                    .filter(task -> load(task) > 0)
                    .sorted(comparingLong(task -> -load(task)))
                    .toList();
            clients.forEach(client -> heaviestFirst.stream().filter(client::ran).forEach(task -> hold(task, client)));
            heaviestFirst.stream().filter(task -> !due.containsKey(task)).forEach(task -> hold(task, heirOf(task)));
            owners.putAll(due);
        }

        Shares even() {
            for (boolean moved = true; moved; ) {
                Client taker = Collections.min(clients, comparingDouble(client -> loadWith(client, 1)));
                Optional<TaskId> move = due.keySet().stream()
                        .filter(task -> loadWith(taker, load(task)) < WORTH_A_MOVE * loadOfHolder(task))
                        .min(comparingDouble((TaskId task) -> -loadOfHolder(task))
                                .thenComparing(task -> !taker.had(task))
                                .thenComparingLong(task -> -load(task)));
                move.ifPresent(task -> hold(task, taker));
                moved = move.isPresent();
            }
            return this;
        }

        /** Gives out the active tasks, and returns the moves that wait for a warm copy. */
        Map<TaskId, Client> give() {
            Map<TaskId, Client> waiting = new TreeMap<>(due);
            waiting.entrySet()
                    .removeIf(move -> move.getValue().equals(owners.get(move.getKey()))
                            || warm.test(move.getValue(), move.getKey()));
            // New AWCs fill the empty partitions in their order, so those are dealt in turn.
            loads.keySet().stream()
                    .filter(task -> load(task) == 0)
                    .forEach(task -> due.put(
                            task,
                            Collections.min(
                                    clients,
                                    comparingDouble(client -> (Collections.frequency(due.values(), client) + 1.0)
                                            / client.state.numProcessingThreads()))));
            due.forEach((task, client) -> (waiting.containsKey(task) ? requireNonNull(owners.get(task)) : client)
                    .add(task, AssignedTask.Type.ACTIVE));
            return waiting;
        }

        private void hold(TaskId task, Client taker) {
            Client giver = due.put(task, taker);
            if (giver != null) {
                totals.merge(giver, -load(task), Long::sum);
            }
            totals.merge(taker, load(task), Long::sum);
        }

        private Client heirOf(TaskId task) {
            return Collections.min(
                    clients,
                    comparing((Client client) -> !warm.test(client, task))
                            .thenComparingDouble(client -> loadWith(client, load(task)))
                            .thenComparing(client -> !client.had(task)));
        }

        private long load(TaskId task) {
            return requireNonNull(loads.get(task));
        }

        private double loadOfHolder(TaskId task) {
            return loadWith(requireNonNull(due.get(task)), 0);
        }

        private double loadWith(Client client, long more) {
            return (double) (totals.getOrDefault(client, 0L) + more) / client.state.numProcessingThreads();
        }
    }
}
