package io.firstlook.oms.mapping;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A ticket's tie to a crew.
 *
 * @param position {@link #LAST} if the OMS gives none
 * @param fault what could not be read. Such a link counts as outstanding, so that no second crew is sent.
 */
public record Link(
        String crew,
        String ticket,
        long position,
        Stage stage,
        @Nullable String fault,
        Row row) {
    public static final long LAST = Long.MAX_VALUE;

    /** How far an assignment has got. */
    public enum Stage {
        OUTSTANDING,
        CLEARED,
        DECLINED,
        WITHDRAWN
    }

    /** The outstanding links in order, one for each ticket. The connector and the writers must agree on this. */
    public static List<Link> line(Collection<Link> linksOfOneCrew) {
        Map<String, Link> byTicket = new LinkedHashMap<>();
        linksOfOneCrew.stream()
                .filter(Link::isOutstanding)
                .sorted(Comparator.comparingLong(Link::position).thenComparing(Link::ticket))
                .forEach(link -> byTicket.putIfAbsent(link.ticket, link));
        return List.copyOf(byTicket.values());
    }

    public static List<String> tickets(List<Link> links) {
        return links.stream().map(Link::ticket).toList();
    }

    public boolean isOutstanding() {
        return stage == Stage.OUTSTANDING;
    }
}
