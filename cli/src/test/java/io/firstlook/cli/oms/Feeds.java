package io.firstlook.cli.oms;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.firstlook.dispatch.event.CrewEvent.CrewSeen;
import io.firstlook.dispatch.event.Event;
import io.firstlook.dispatch.event.Feed;
import io.firstlook.dispatch.event.Sweep;
import io.firstlook.dispatch.event.TicketEvent.TicketEnded;
import io.firstlook.dispatch.event.TicketEvent.TicketOpen;
import io.firstlook.dispatch.event.TicketEvent.TicketSetAside;
import io.firstlook.dispatch.event.Version;
import io.firstlook.planner.model.Ticket;
import io.firstlook.schemas.LogReader;
import io.firstlook.schemas.Topic;
import io.firstlook.schemas.Topics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads what a connector has sent, and applies it by version as dispatch does. */
final class Feeds implements AutoCloseable {
    private final Topics topics;
    private final Map<String, LogReader> readers = new HashMap<>();
    private final Map<String, List<Event>> byAwc = new HashMap<>();

    Feeds(Topics topics) {
        this.topics = topics;
    }

    List<Event> of(String awc) {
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
        List<String> reasons = new ArrayList<>();
        topics.deadLetters()
                .scan(record ->
                        reasons.add(topics.deadLetters().decode(record.value()).reason()));
        return reasons;
    }

    @Override
    public void close() {
        readers.values().forEach(LogReader::close);
    }

    private static boolean isNews(Map<String, Version> newest, String id, Version version) {
        boolean news = !newest.containsKey(id) || version.isAfter(newest.get(id));
        if (news) {
            newest.put(id, version);
        }
        return news;
    }
}
