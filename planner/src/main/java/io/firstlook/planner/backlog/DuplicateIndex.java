package io.firstlook.planner.backlog;

import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the task that a ticket duplicates, without comparing it with every other ticket. */
final class DuplicateIndex {
    /** Two tickets at one site lie in the same band of latitude, or in neighbouring ones. */
    private static final double BAND_DEGREES =
            Math.toDegrees((Ticket.SAME_SITE_METRES + 1) / Position.EARTH_RADIUS_METRES);

    private final Map<Integer, List<Member>> byBand = new HashMap<>();
    private final Map<String, List<Member>> byDevice = new HashMap<>();
    private int added;

    private record Member(int number, Task task) {}

    void add(Task task) {
        Ticket ticket = task.tickets().get(0);
        var member = new Member(added++, task);
        byBand.computeIfAbsent(bandOf(ticket), band -> new ArrayList<>()).add(member);
        if (ticket.device() != null) {
            byDevice.computeIfAbsent(ticket.device(), device -> new ArrayList<>())
                    .add(member);
        }
    }

    /** The first task added that this ticket duplicates, among those that will have it. */
    @Nullable
    Task taskFor(Ticket ticket, Predicate<Task> willing) {
        Member first = ticket.device() == null ? null : earlier(null, byDevice.get(ticket.device()), ticket, willing);
        int own = bandOf(ticket);
        for (int band = own - 1; band <= own + 1; band++) {
            first = earlier(first, byBand.get(band), ticket, willing);
        }
        return first == null ? null : first.task;
    }

    private static @Nullable Member earlier(
            @Nullable Member found, @Nullable List<Member> members, Ticket ticket, Predicate<Task> willing) {
        if (members == null) {
            return found;
        }
        for (Member member : members) {
            if (found != null && member.number >= found.number) {
                break;
            }
            if (member.task.isDuplicatedBy(ticket) && willing.test(member.task)) {
                return member;
            }
        }
        return found;
    }

    private static int bandOf(Ticket ticket) {
        return (int) Math.floor(ticket.position().lat() / BAND_DEGREES);
    }
}
