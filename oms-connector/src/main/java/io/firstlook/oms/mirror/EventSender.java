package io.firstlook.oms.mirror;

import io.firstlook.dispatch.event.CrewEvent;
import io.firstlook.dispatch.event.Feed;
import io.firstlook.dispatch.event.TicketEvent;
import io.firstlook.dispatch.event.Version;
import java.time.Clock;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sends events under rising versions, and remembers what each AWC has been told. */
final class EventSender {
    /** Stands in for the version while an event is compared with the last one. */
    static final Version UNVERSIONED = new Version(0, 0);

    private static final String VERSION = "version";
    private static final String AWCS = "awc/";

    private final SavedState state;
    private final Outbox outbox;
    private final Clock clock;
    private final Map<Subject, LastSent> lastSent = new HashMap<>();
    private final Set<String> awcs = new TreeSet<>();
    private Version version;

    EventSender(SavedState state, Outbox outbox, Collection<String> configured, Clock clock) {
        this.state = state;
        this.outbox = outbox;
        this.clock = clock;
        for (Feed feed : Feed.values()) {
            state.take(prefix(feed), LastSent.class).forEach((id, last) -> lastSent.put(new Subject(feed, id), last));
        }
        awcs.addAll(state.take(AWCS, Boolean.class).keySet());
        configured.forEach(this::meet);
        version = state.take(VERSION, Version.class).getOrDefault("", new Version(clock.millis(), 0));
    }

    static String prefix(Feed feed) {
        return "told/" + feed.name().toLowerCase(Locale.ROOT) + "/";
    }

    Version version() {
        return version;
    }

    void nextPosition() {
        version = new Version(version.epoch(), version.position() + 1);
        state.put(VERSION, version);
    }

    /** The clock is the floor, so that versions still rise if the saved state is ever lost. */
    void nextEpoch() {
        version = new Version(Math.max(clock.millis(), version.epoch() + 1), 0);
        state.put(VERSION, version);
    }

    Stream<Subject> subjects(Feed feed) {
        return lastSent.keySet().stream().filter(subject -> subject.feed() == feed);
    }

    /** Those that are configured, and those that have ever been told anything. */
    Set<String> awcs() {
        return Collections.unmodifiableSet(awcs);
    }

    @Nullable
    LastSent last(Subject subject) {
        return lastSent.get(subject);
    }

    @Nullable
    String awcOf(Subject subject) {
        LastSent last = lastSent.get(subject);
        return last == null ? null : last.awc();
    }

    /** Returns whether it differs from what was told before. */
    boolean note(Subject subject, @Nullable LastSent now) {
        LastSent before = now == null ? lastSent.remove(subject) : lastSent.put(subject, now);
        if (Objects.equals(before, now)) {
            return false;
        }
        state.put(prefix(subject.feed()) + subject.id(), now);
        return true;
    }

    void ticket(String awc, TicketEvent event) {
        meet(awc);
        outbox.ticket(awc, event);
    }

    void crew(String awc, CrewEvent event) {
        meet(awc);
        outbox.crew(awc, event);
    }

    <E extends TicketEvent & CrewEvent> void everyAwc(Feed feed, E event) {
        for (String awc : awcs) {
            if (feed == Feed.TICKETS) {
                outbox.ticket(awc, event);
            } else {
                outbox.crew(awc, event);
            }
        }
    }

    // An AWC that has had one heartbeat needs them for good, even when it has emptied.
    private void meet(String awc) {
        if (awcs.add(awc)) {
            state.put(AWCS + awc, true);
        }
    }
}
