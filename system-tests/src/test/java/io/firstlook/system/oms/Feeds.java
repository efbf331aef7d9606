package io.firstlook.system.oms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import io.firstlook.dispatch.event.CrewEvent.CrewSeen;
import io.firstlook.dispatch.event.Event;
import io.firstlook.dispatch.event.Feed;
import io.firstlook.dispatch.event.Sweep;
import io.firstlook.dispatch.event.TicketEvent.TicketEnded;
import io.firstlook.dispatch.event.TicketEvent.TicketOpen;
import io.firstlook.dispatch.event.TicketEvent.TicketSetAside;
import io.firstlook.dispatch.event.Version;
import io.firstlook.planner.model.Ticket;
import io.firstlook.schemas.Topic;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.client.LogReader;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.TransactionState;

/** Reads what a connector has sent, and applies it by version as dispatch does. */
final class Feeds implements AutoCloseable {
    private final Topics topics;
    private final Admin admin;
    private final Map<String, LogReader> readers = new HashMap<>();
    private final Map<String, List<Event>> byAwc = new HashMap<>();

    Feeds(Topics topics) {
        this.topics = topics;
        this.admin = Admin.create(topics.settings().admin());
    }

    List<Event> of(String awc) {
        awaitLastCommit();
        for (Topic<? extends Event> topic : List.of(topics.tickets(), topics.crews())) {
            readers.computeIfAbsent(topic.name(), name -> new LogReader(topics.settings(), name))
                    .readToEnd(record -> byAwc.computeIfAbsent(
                                    new String(record.key(), UTF_8), unused -> new ArrayList<>())
                            .add(topic.decode(record.value())));
        }
        return byAwc.getOrDefault(awc, List.of());
    }

    <E> List<E> of(String awc, Class<E> type) {
        return of(awc).stream().filter(type::isInstance).map(type::cast).toList();
    }

    Map<String, Ticket> open(String awc) {
        Map<String, Version> newest = new HashMap<>();
        Map<String, Ticket> open = new TreeMap<>();
        for (Event event : of(awc)) {
            if (event instanceof TicketOpen opened
                    && isNews(newest, opened.ticket().id(), opened.version())) {
                open.put(opened.ticket().id(), opened.ticket());
            } else if (event instanceof TicketEnded ended && isNews(newest, ended.id(), ended.version())) {
                open.remove(ended.id());
            } else if (event instanceof TicketSetAside aside && isNews(newest, aside.id(), aside.version())) {
                open.remove(aside.id());
            } else if (event instanceof Sweep sweep && sweep.feed() == Feed.TICKETS) {
                open.keySet().removeIf(id -> sweep.olderThan().isAfter(newest.get(id)));
            }
        }
        return open;
    }

    /** Every line that the crew has been shown with, in order. */
    List<List<String>> linesOf(String awc, String crew) {
        return of(awc, CrewSeen.class).stream()
                .filter(seen -> seen.crew().id().equals(crew))
                .map(CrewSeen::line)
                .toList();
    }

    List<String> deadLetters() {
        awaitLastCommit();
        List<String> reasons = new ArrayList<>();
        topics.deadLetters()
                .scan(record ->
                        reasons.add(topics.deadLetters().decode(record.value()).reason()));
        return reasons;
    }

    @Override
    public void close() {
        readers.values().forEach(LogReader::close);
        admin.close();
    }

    /** Kafka confirms a commit to the connector a moment before readers can see it. */
    private void awaitLastCommit() {
        var confirmed = new ListTransactionsOptions().filterStates(List.of(TransactionState.PREPARE_COMMIT));
        await().atMost(Rig.PATIENCE)
                .pollDelay(Duration.ZERO)
                .until(() -> admin.listTransactions(confirmed).all().get().stream()
                        .noneMatch(commit -> commit.transactionalId().equals(topics.connectorGroup())));
    }

    private static boolean isNews(Map<String, Version> newest, String id, Version version) {
        boolean news = !newest.containsKey(id) || version.isAfter(newest.get(id));
        if (news) {
            newest.put(id, version);
        }
        return news;
    }
}
