package io.firstlook.benchmarks.load;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One deployment under load, with a console open on every AWC. */
final class Trial {
    static final int USUAL_RATE = 50;
    static final int HIGH_RATE = 100;

    /** The board's reason for a ticket that no run has seen. */
    private static final String UNSEEN = "Waits for the next run";

    private final Deployment deployment;
    private final Region region;
    private final Generator generator;
    private final List<Emergencies> emergencies =
            Stream.generate(Emergencies::new).limit(Region.AWCS).toList();

    Trial(Deployment deployment, Region region, Generator generator) {
        this.deployment = deployment;
        this.region = region;
        this.generator = generator;
    }

    /** Sends the crews out and gives each AWC a standing approval, once {@link #coldStart} is over. */
    void startWork() throws IOException {
        publish();
        for (Region.Awc awc : region.awcs()) {
            deployment.await(
                    awc.id() + " to take a standing approval",
                    () -> deployment.api().approveRoutine(awc.id()));
        }
        generator.sendCrewsOut();
        watchProposals();
    }

    /** The time from the launch until every AWC has a proposal that gives each crew work, and was made with all its tickets known. */
    Duration coldStart(int tickets) throws IOException {
        for (Region.Awc awc : region.awcs()) {
            deployment.await(
                    "a whole proposal for " + awc.id(),
                    () -> deployment
                            .api()
                            .proposal(awc.id())
                            .filter(proposal -> isWhole(proposal, tickets))
                            .isPresent());
        }
        return deployment.edge().age();
    }

    /** Sends every crew out. While one is idle, any new ticket would trigger a run. */
    private void publish() throws IOException {
        ExecutorService operators = Executors.newFixedThreadPool(8);
        List<CompletableFuture<Boolean>> published = region.awcs().stream()
                .map(awc -> CompletableFuture.supplyAsync(() -> deployment.api().publish(awc.id()), operators))
                .toList();
        operators.shutdown();
        for (Region.Awc awc : region.awcs()) {
            if (!published.get(awc.number()).join()) {
                // After a long snapshot the heartbeats are old, and fail-safe holds until new ones come.
                deployment.await(
                        awc.id() + " to publish", () -> deployment.api().publish(awc.id()));
            }
        }
    }

    private void watchProposals() throws IOException {
        watch((awc, event) -> {
            // Most events hold no proposal, and parsing them would take the cores that are being measured.
            JsonNode changes =
                    event.contains("\"changes\"") ? ApiClient.json(event).at("/proposal/changes") : null;
            if (changes != null && changes.isArray()) {
                awc.proposed(ApiClient.ticketsOf(changes));
            }
        });
    }

    void watchEchoes() throws IOException {
        deployment.await("the pass-through", deployment.api()::listens);
        watch(Emergencies::answered);
    }

    LoadResult offer(int perSecond, Duration length) throws IOException {

        List<Duration> before = cpu();
        Latencies latencies = generator.offer(perSecond, length, emergencies);
        deployment.requireAlive();
        List<Duration> after = cpu();
        double changes = (double) Generator.TRIGGER_EVERY * latencies.count();
        double[] each = IntStream.range(0, after.size())
                .mapToDouble(i -> after.get(i).minus(before.get(i)).toMillis() / changes)
                .toArray();
        return new LoadResult(perSecond, latencies, each[0], each[1], each[2]);
    }

    private List<Duration> cpu() {
        return List.of(
                deployment.topologies().stream().map(Jvm::cpu).reduce(Duration.ZERO, Duration::plus),
                deployment.edge().cpu(),
                deployment.broker().cpu());
    }

    private void watch(BiConsumer<Emergencies, String> events) throws IOException {
        for (Region.Awc awc : region.awcs()) {
            Emergencies own = emergencies.get(awc.number());
            deployment.api().follow(awc.id(), event -> events.accept(own, event));
        }
    }

    private static boolean isWhole(JsonNode proposal, int tickets) {
        JsonNode unassigned = proposal.path("unassigned");
        return proposal.path("changed_crews").size() == Region.CREWS_PER_AWC
                && ApiClient.ticketsOf(proposal.path("pipelines")).size() + unassigned.size() == tickets
                && !unassigned.findValuesAsText("reason").contains(UNSEEN);
    }
}
