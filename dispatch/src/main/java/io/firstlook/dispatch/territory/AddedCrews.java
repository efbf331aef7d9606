package io.firstlook.dispatch.territory;

import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewCalendar;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Shift;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The crews that an AWC would get if it had more. They copy the shifts, bases and skills of its own, in turn by id. */
public final class AddedCrews {
    private AddedCrews() {}

    /**
     * A longer list begins with the crews of a shorter one. It is empty if no crew of the roster has any work ahead of it.
     *
     * @param arrival before which they do not work; null if they are there from the start
     */
    public static List<Crew> to(List<Crew> roster, int count, @Nullable Instant arrival) {
        List<Crew> models = roster.stream()
                .filter(crew ->
                        crew.status() != CrewStatus.OFF_SHIFT || crew.calendar().hasHours())
                .filter(crew -> !crew.calendar().shifts().equals(CrewCalendar.OFF.shifts()))
                .sorted(Comparator.comparing(Crew::id))
                .flatMap(crew -> (arrival == null ? Optional.of(crew) : arriving(crew, arrival, null)).stream())
                .toList();
        Set<String> taken = roster.stream().map(Crew::id).collect(Collectors.toSet());
        List<Crew> added = new ArrayList<>();
        for (int number = 1; added.size() < count && !models.isEmpty(); number++) {
            Crew model = models.get(added.size() % models.size());
            String id = model.id() + "+" + number;
            if (!taken.contains(id)) {
                added.add(model.toBuilder().id(id).build());
            }
        }
        return added;
    }

    /**
     * With its hours from then on, at the base of the first; empty if it has none left.
     *
     * @param where a lent crew reports, and is based from then on; null if it keeps its bases
     */
    public static Optional<Crew> arriving(Crew crew, Instant arrival, @Nullable Place where) {
        CrewCalendar own = crew.calendar();
        Instant horizon = arrival.plus(CrewCalendar.HORIZON);
        List<Shift> left = own.workBetween(arrival, horizon, true).stream()
                .map(part -> new Shift(
                        part.start(),
                        horizon.equals(part.end()) ? null : part.end(),
                        where == null ? part.base() : where.position()))
                .toList();
        return left.stream().findFirst().map(first -> {
            Position base = first.base();
            return Crew.builder(crew.id(), crew.anchor().position())
                    .anchor(Objects.requireNonNullElse(
                            where, base == null ? crew.anchor() : new Place(crew.id(), base)))
                    .skills(crew.skills())
                    .build()
                    .withCalendar(new CrewCalendar(left, List.of(), own.base(), own.downtime()), arrival);
        });
    }
}
