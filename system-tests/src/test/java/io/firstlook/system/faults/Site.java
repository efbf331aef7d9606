package io.firstlook.system.faults;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.firstlook.allocator.placement.AwcPlacementStatus;
import io.firstlook.commands.run.CloseableStack;
import io.firstlook.commands.run.ServiceRole;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.admin.TopicAdmin;
import io.firstlook.schemas.client.KafkaSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.common.KafkaException;

/**
 * A utility's installation, as processes on loopback: three brokers, the OMS, and the services. The first instance of each
 * service reaches Kafka through relays, so those can be cut off while the others work on.
 */
final class Site implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofMinutes(5);

    private static final List<ServiceRole> UPGRADE_ORDER =
            List.of(ServiceRole.APPROVAL, ServiceRole.ALLOCATOR, ServiceRole.CONNECTOR);

    private final CloseableStack parts = new CloseableStack();
    private final List<Service> services = new CopyOnWriteArrayList<>();
    private final Set<Child> starting = ConcurrentHashMap.newKeySet();
    private final Path folder;
    private final Diary diary;
    private final Brokers brokers;
    private final Oms oms;
    private final Topics topics;
    private final TopicAdmin admin;

    Site(int partitions, Diary diary) {
        this.folder = diary.folder();
        this.diary = diary;
        oms = parts.add(new Oms(folder.resolve("data/oms")));
        brokers = parts.add(new Brokers(folder));
        topics = new Topics(KafkaSettings.at(brokers.direct()).withPartitions(partitions));
        admin = parts.add(new TopicAdmin(topics));
    }

    /** Starts the brokers, two connectors, two approval services and so many allocators. */
    void open(Installation installation, int allocators) throws IOException {
        installation.putIn(folder);
        brokers.processes().forEach(this::start);
        oms.install(installation.omsSchema());
        awaitHealth();
        scale(ServiceRole.CONNECTOR, 2);
        scale(ServiceRole.ALLOCATOR, allocators);
        scale(ServiceRole.APPROVAL, 2);
        awaitHealth();
        diary.note("Every process is ready");
    }

    /** Takes the runbook's steps, so two releases work side by side. The configuration and the OMS's tables stay as they are. */
    void upgradeTo(Installation next, Runnable work) throws IOException {
        requireSuccess("audit", "verify");
        next.putIn(folder);
        requireSuccess("topics");
        requireSuccess("doctor");
        UPGRADE_ORDER.forEach(role -> replace(role, work));
    }

    /** The runbook's way back. */
    void rollBackTo(Installation earlier, Runnable work) throws IOException {
        earlier.putIn(folder);
        for (int last = UPGRADE_ORDER.size() - 1; last >= 0; last--) {
            replace(UPGRADE_ORDER.get(last), work);
        }
    }

    private void replace(ServiceRole role, Runnable work) {
        for (Service service : running(role)) {
            stopInOrder(service);
            start(service.process());
            awaitHealth();
            diary.note(service.name() + " is replaced and ready");
            work.run();
        }
    }

    Brokers brokers() {
        return brokers;
    }

    Oms oms() {
        return oms;
    }

    Topics topics() {
        return topics;
    }

    List<Service> running(ServiceRole role) {
        return services.stream().filter(service -> service.role() == role).toList();
    }

    /** Starts more instances, or stops the newest with SIGTERM, until there are so many. */
    void scale(ServiceRole role, int count) {
        for (int number = running(role).size() + 1; number <= count; number++) {
            KafkaSettings kafka = topics.settings().withServers(number == 1 ? brokers.relayed() : brokers.direct());
            Service service = parts.add(
                    Service.of(role, number, folder, kafka, oms.server().port()));
            services.add(service);
            start(service.process());
        }
        for (Service spare : running(role).stream().skip(count).toList()) {
            writeOff(spare);
            stopInOrder(spare);
        }
    }

    void start(Child process) {
        starting.add(process);
        process.start();
    }

    /** It is no longer expected to run. */
    void writeOff(Service service) {
        services.remove(service);
    }

    /** Waits until every AWC has an allocator and every allocator an AWC, and returns each one's share. */
    Map<String, List<String>> awaitShares() {
        Set<String> names =
                running(ServiceRole.ALLOCATOR).stream().map(Service::name).collect(toSet());
        return await().atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofSeconds(1))
                .ignoreException(KafkaException.class)
                .until(this::shares, shares -> shares.keySet().equals(names));
    }

    /** Waits for every single process, so that a healthy twin cannot hide one that a fault has left stuck. */
    void awaitHealth() {
        await().atMost(PATIENCE)
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(500))
                .until(this::troubles, List::isEmpty);
        starting.clear();
    }

    void stopServices() {
        services.forEach(service -> service.process().close());
        services.clear();
    }

    @Override
    public void close() {
        parts.close();
    }

    private static void stopInOrder(Service service) {
        assertThat(service.process().terminate())
                .as("the exit status of " + service.name())
                .isZero();
    }

    private void requireSuccess(String... words) {
        var arguments = new ArrayList<>(List.of(words));
        arguments.addAll(List.of("--config", services.get(0).name() + ".yaml"));
        try (Child command = Installation.command(words[0], folder, arguments)) {
            command.start();
            assertThat(command.exitStatus())
                    .as("the exit status of " + words[0] + "; see its log in " + folder)
                    .isZero();
        }
    }

    private Map<String, List<String>> shares() {
        Map<String, List<String>> shares = new TreeMap<>();
        for (AwcPlacementStatus awc : AwcPlacementStatus.of(topics, admin)) {
            shares.computeIfAbsent(String.valueOf(awc.instance()), unused -> new ArrayList<>())
                    .add(awc.awc());
        }
        return shares;
    }

    private List<String> troubles() {
        brokers.processes().forEach(this::supervise);
        services.forEach(service -> supervise(service.process()));
        List<String> troubles =
                services.stream().flatMap(service -> service.trouble().stream()).toList();
        return !troubles.isEmpty() || Brokers.areInSync(admin) ? troubles : List.of("the brokers are not in sync");
    }

    /** A process may give up its start while Kafka is away. Once it has run, only a signal may end it. */
    private void supervise(Child process) {
        if (!process.isAlive()) {
            if (!starting.contains(process)) {
                throw new IllegalStateException(process.name() + " ended by itself; see its log in " + folder);
            }
            diary.note(process.name() + " gave up its start, and is started again");
            process.start();
        }
    }
}
