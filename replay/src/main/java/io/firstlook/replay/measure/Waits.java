package io.firstlook.replay.measure;

import io.firstlook.planner.model.TicketType;
import io.firstlook.replay.play.District;
import io.firstlook.replay.play.Visit;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Minutes from a ticket's report until a crew arrived or it closed, over the tickets for which either happened.
 *
 * @param assessed the tickets that a crew reached while they were open
 * @param customerWait the minutes that all customers waited, by the revised counts, over the customers first reported
 * @param fpsWait the mean over FPS tickets
 * @param waitByClass the mean for each class that has tickets
 * @param closed the tickets that closed before a crew came
 * @param fpsWithinTarget of all FPS tickets, the share whose wait ended within its target; null if there are none
 * @param fpsMaxWait the longest among FPS tickets
 */
public record Waits(
        int assessed,
        double customerWait,
        double fpsWait,
        double meanWait,
        double maxWait,
        Map<String, Double> waitByClass,
        int closed,
        @Nullable Double fpsWithinTarget,
        double fpsMaxWait) {

    static Waits of(List<District> districts, List<Visit> inOrder, Instant start) {
        Map<String, Instant> arrivals = new HashMap<>();
        inOrder.forEach(
                visit -> visit.tickets().forEach(ticket -> arrivals.putIfAbsent(ticket.id(), visit.arrivedAt())));
        List<TicketWait> waits = districts.stream()
                .flatMap(district -> TicketWait.all(district, arrivals, start))
                .toList();
        Map<String, Double> byClass = new LinkedHashMap<>();
        waits.stream()
                .map(wait -> wait.ticket().type())
                .distinct()
                .sorted()
                .forEach(type -> byClass.put(type.label(), mean(waits, type::equals)));
        int reached = (int) waits.stream().filter(TicketWait::reached).count();
        long customers =
                waits.stream().mapToLong(wait -> wait.ticket().customers()).sum();
        long emergencies = districts.stream()
                .flatMap(district -> district.tickets().stream())
                .filter(ticket -> ticket.type().isEmergency())
                .count();
        return new Waits(
                reached,
                waits.stream().mapToDouble(TicketWait::customerMinutes).sum() / (double) Math.max(1, customers),
                mean(waits, TicketType::isEmergency),
                mean(waits, type -> true),
                waits.stream().mapToDouble(TicketWait::minutes).max().orElse(0),
                byClass,
                waits.size() - reached,
                emergencies == 0
                        ? null
                        : (double) waits.stream()
                                        .filter(TicketWait::withinTarget)
                                        .count()
                                / (double) emergencies,
                waits.stream()
                        .filter(wait -> wait.ticket().type().isEmergency())
                        .mapToDouble(TicketWait::minutes)
                        .max()
                        .orElse(0));
    }

    private static double mean(List<TicketWait> waits, Predicate<TicketType> counted) {
        return waits.stream()
                .filter(wait -> counted.test(wait.ticket().type()))
                .mapToDouble(TicketWait::minutes)
                .average()
                .orElse(0);
    }
}
