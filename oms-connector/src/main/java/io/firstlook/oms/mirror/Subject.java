package io.firstlook.oms.mirror;

import io.firstlook.dispatch.event.Feed;

/** A ticket or a crew, as something that events are about. */
public record Subject(Feed feed, String id) {
    static Subject ticket(String id) {
        return new Subject(Feed.TICKETS, id);
    }

    public static Subject crew(String id) {
        return new Subject(Feed.CREWS, id);
    }

    public boolean isCrew() {
        return feed == Feed.CREWS;
    }
}
