package io.firstlook.replay.measure;

import io.firstlook.planner.model.Ticket;
import io.firstlook.replay.play.Visit;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/**
 * Minutes from a ticket's report to the first arrival of a crew, over the tickets that a crew reached.
 *
 * @param customerWait the mean, weighted by customers
 * @param fpsWait the mean over FPS tickets
 * @param waitByClass the mean for each class that has tickets
 */
public record Waits(
        int assessed,
        double customerWait,
        double fpsWait,
        double meanWait,
        double maxWait,
        Map<String, Double> waitByClass) {
    static Waits of(List<Visit> visits, Instant start) {
        Map<Ticket, Double> waits = new LinkedHashMap<>();
        for (Visit visit : visits) {
            for (Ticket ticket : visit.tickets()) {
                Duration wait =
                        Duration.between(Objects.requireNonNullElse(ticket.reportedAt(), start), visit.arrivedAt());
                waits.merge(ticket, wait.toMillis() / 60_000.0, Math::min);
            }
        }
        Map<String, Double> byClass = new LinkedHashMap<>();
        waits.keySet().stream()
                .map(Ticket::type)
                .distinct()
                .sorted()
                .forEach(type -> byClass.put(type.label(), mean(waits, ticket -> ticket.type() == type ? 1 : 0)));
        return new Waits(
                waits.size(),
                mean(waits, Ticket::customers),
                mean(waits, ticket -> ticket.type().isEmergency() ? 1 : 0),
                mean(waits, ticket -> 1),
                waits.values().stream().max(Double::compare).orElse(0.0),
                byClass);
    }

    private static double mean(Map<Ticket, Double> waits, ToDoubleFunction<Ticket> weight) {
        double total = waits.keySet().stream().mapToDouble(weight).sum();
        return total == 0
                ? 0
                : waits.entrySet().stream()
                                .mapToDouble(wait -> weight.applyAsDouble(wait.getKey()) * wait.getValue())
                                .sum()
                        / total;
    }
}
