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

    /**
     * The outstanding links in order, one for each ticket. The connector and the writers must agree on this.
     *
     * @param stops the crew's rows of {@link Table#STOPS}, which give the links their positions
     * @param known the line as last seen. It settles ties, so that a ticket with no number joins at the end.
     */
    public static List<Link> line(Collection<Link> linksOfOneCrew, Collection<Link> stops, List<String> known) {
        Map<String, Link> byTicket = new LinkedHashMap<>();
        linksOfOneCrew.stream()
                .filter(Link::isOutstanding)
                .map(link -> link.numberedBy(stops))
                .sorted(Comparator.comparingLong(Link::position)
                        .thenComparingInt(
                                link -> known.contains(link.ticket) ? known.indexOf(link.ticket) : known.size())
                        .thenComparing(Link::ticket))
                .forEach(link -> byTicket.putIfAbsent(link.ticket, link));
        return List.copyOf(byTicket.values());
    }

    public static List<String> tickets(List<Link> links) {
        return links.stream().map(Link::ticket).toList();
    }

    public boolean isOutstanding() {
        return stage == Stage.OUTSTANDING;
    }

    private Link numberedBy(Collection<Link> stops) {
        return stops.stream()
                .filter(stop -> stop.ticket.equals(ticket))
                .findAny()
                .map(stop -> new Link(crew, ticket, stop.position, stage, fault, row))
                .orElse(this);
    }
}
