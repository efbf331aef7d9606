package io.firstlook.system.faults;

import static org.awaitility.Awaitility.await;

import io.firstlook.commands.run.ServiceRole;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Inflicts faults on a {@link Site}, and undoes each when its time is up. */
final class Saboteur {
    private final Site site;
    private final Diary diary;
    private final Mischief mischief = new Mischief();
    private final Map<Fault.Kind, Integer> inflicted = new ConcurrentHashMap<>();

    /** A fault with its victim chosen. Blows to the same victim take turns. */
    private record Blow(Object victim, String name, Runnable strike, Runnable heal) {}

    Saboteur(Site site, Diary diary) {
        this.site = site;
        this.diary = diary;
    }

    Mischief mischief() {
        return mischief;
    }

    Map<Fault.Kind, Integer> inflicted() {
        return new TreeMap<>(inflicted);
    }

    /** Returns when every fault has been undone. The site must be healthy at the start, so that victims are at work. */
    void inflict(List<Fault> round) throws InterruptedException, ExecutionException {
        List<Callable<Void>> blows =
                round.stream().map(fault -> timed(fault, aim(fault))).toList();
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            for (Future<Void> blow : threads.invokeAll(blows)) {
                blow.get();
            }
        } finally {
            threads.shutdownNow();
        }
    }

    private Callable<Void> timed(Fault fault, Blow blow) {
        return () -> {
            Thread.sleep(fault.after().toMillis());
            synchronized (blow.victim()) {
                diary.note(fault.kind() + " " + blow.name() + " for "
                        + fault.lasts().toMillis() + " ms");
                blow.strike().run();
                Thread.sleep(fault.lasts().toMillis());
                blow.heal().run();
            }
            inflicted.merge(fault.kind(), 1, Integer::sum);
            return null;
        };
    }

    private Blow aim(Fault fault) {
        Oms oms = site.oms();
        return switch (fault.kind()) {
            case KILL_CONNECTOR -> kill(activeConnector().process());
            case KILL_ALLOCATOR ->
                kill(pick(site.running(ServiceRole.ALLOCATOR), fault).process());
            case KILL_APPROVAL ->
                kill(pick(site.running(ServiceRole.APPROVAL), fault).process());
            case KILL_BROKER -> kill(pick(site.brokers().processes(), fault));
            case PAUSE_CONNECTOR -> pause(activeConnector().process());
            case PAUSE_ALLOCATOR ->
                pause(pick(site.running(ServiceRole.ALLOCATOR), fault).process());
            case PAUSE_APPROVAL ->
                pause(pick(site.running(ServiceRole.APPROVAL), fault).process());
            case PAUSE_BROKER -> pause(pick(site.brokers().processes(), fault));
            case RESTART_DATABASE -> new Blow(oms, "the OMS", oms.server()::stop, oms.server()::restart);
            case CRASH_DATABASE -> new Blow(oms, "the OMS", oms::crash, () -> {});
            case CUT_DATABASE -> cutFromOms(fault);
            case CUT_KAFKA -> cut(site.brokers().relays(), "each service's first instance", fault);
            case STEP_CONNECTOR_CLOCK -> stepClock(activeConnector(), fault);
            case STEP_ALLOCATOR_CLOCK -> stepClock(pick(site.running(ServiceRole.ALLOCATOR), fault), fault);
            case STEP_APPROVAL_CLOCK -> stepClock(pick(site.running(ServiceRole.APPROVAL), fault), fault);
            case BLINK_OMS ->
                new Blow(oms, "the OMS", () -> mischief.blinked().addAll(oms.hideFreeTickets()), oms::restoreTickets);
        };
    }

    private Blow kill(Child process) {
        return new Blow(process, process.name(), process::kill, () -> site.start(process));
    }

    private static Blow pause(Child process) {
        return new Blow(process, process.name(), process::pause, process::resume);
    }

    /** Back, and then forward again. A process goes on seeing the step for up to two seconds after it is undone. */
    private Blow stepClock(Service service, Fault fault) {
        return new Blow(
                service.process(),
                service.name(),
                () -> {
                    mischief.steps()
                            .add(new Mischief.Span(
                                    Instant.now(),
                                    Instant.now().plus(fault.lasts()).plusSeconds(5)));
                    service.clock().offBy(Mischief.STEP.negated());
                },
                () -> service.clock().offBy(Duration.ZERO));
    }

    private Blow cutFromOms(Fault fault) {
        Service approval = pick(site.running(ServiceRole.APPROVAL), fault);
        Service connector = activeConnector();
        return cut(
                List.of(approval.omsLink(), connector.omsLink()), approval.name() + " and " + connector.name(), fault);
    }

    private static Blow cut(List<Relay> links, String whose, Fault fault) {
        boolean loses = fault.pick() < 500;
        return new Blow(
                links, whose + (loses ? ", losing data," : ", delaying data,"), () -> links.forEach(Relay::cut), () -> {
                    if (loses) {
                        links.forEach(Relay::dropConnections);
                    }
                    links.forEach(Relay::mend);
                });
    }

    /** A blow to the standby would prove little. */
    private Service activeConnector() {
        return await().atMost(Site.PATIENCE)
                .pollDelay(Duration.ZERO)
                .until(
                        () -> site.running(ServiceRole.CONNECTOR).stream()
                                .filter(Service::isActiveConnector)
                                .findAny(),
                        Optional::isPresent)
                .orElseThrow();
    }

    private static <T> T pick(List<T> instances, Fault fault) {
        return instances.get(fault.pick() % instances.size());
    }
}
