package io.firstlook.allocator;

import io.firstlook.dispatch.event.Event;
import io.firstlook.dispatch.event.Feed;
import io.firstlook.dispatch.event.Heartbeat;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Set;

/**
 * What a new AWC has to read before its first run. A plan made halfway through would send crews to the wrong tickets, and slow
 * the reading down. Heartbeats travel behind the data, so they end it. Without them it ends when old input stops coming.
 */
final class FirstBacklog {
    /** Over a second on an idle thread, which is how long a router may hold back its output. A slow commit is only one look. */
    private static final int DRY_LOOKS = 120;

    private static final long LONGEST_MILLIS = 30_000;

    /** On an older heartbeat, the first proposal might be voided by fail-safe as soon as it is made. */
    private static final Duration FRESH = Duration.ofSeconds(10);

    private final Commits thread;
    private final long since;
    private final Set<Feed> unread = EnumSet.allOf(Feed.class);
    private long oldRecords;
    private int dryLooks;

    FirstBacklog(Commits thread, long now) {
        this.thread = thread;
        since = now;
    }

    void took(Event event, Instant now) {
        if (event instanceof Heartbeat beat && beat.sentAt().plus(FRESH).isAfter(now)) {
            unread.remove(beat.feed());
        }
    }

    boolean isRead(long now) {
        dryLooks = oldRecords == thread.oldRecords() ? dryLooks + 1 : 0;
        oldRecords = thread.oldRecords();
        return unread.isEmpty() || dryLooks >= DRY_LOOKS || now - since >= LONGEST_MILLIS;
    }
}
