package io.firstlook.planner.model;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The numbers behind the planning rules.
 *
 * @param k stops to propose for each crew
 * @param beta customers that one minute of driving is worth
 * @param criticalBonus customers added to the weight of a Critical ticket
 * @param allowIdle whether a crew may idle when no ticket is worth the drive
 * @param merge whether duplicate tickets become one stop
 * @param onSite how long an assessment takes
 * @param moveThreshold the driving that moving a published later stop to another crew must save
 * @param stalePosition how an old position lengthens an idle crew's first leg
 * @param needs the {@link Skills} that every ticket of a class needs
 * @param onSiteByClass for the classes whose assessment takes another time than {@code onSite}
 * @param targets how soon after its report a crew should reach an emergency. A class left out has its default.
 * @param reserve how many idle crews are kept back for emergencies
 */
@Built
public record PlanSettings(
        Policy policy,
        int k,
        double beta,
        int criticalBonus,
        boolean allowIdle,
        boolean merge,
        Duration onSite,
        Duration moveThreshold,
        StalePosition stalePosition,
        Map<TicketType, Set<String>> needs,
        Map<TicketType, Duration> onSiteByClass,
        Map<TicketType, Duration> targets,
        @Added(orElse = "0") int reserve) {
    private static final int MAX_K = 20;
    public static final int MAX_BETA = 1_000_000;

    private static final Map<TicketType, Duration> USUAL_TARGETS = Map.of(
            TicketType.FPS1,
            Duration.ofMinutes(30),
            TicketType.FPS2,
            Duration.ofMinutes(60),
            TicketType.FPS3,
            Duration.ofMinutes(120));

    public static final PlanSettings DEFAULTS = new PlanSettings(
            Policy.MATCHING,
            3,
            1,
            500,
            false,
            true,
            Duration.ofMinutes(15),
            Duration.ofMinutes(2),
            StalePosition.DEFAULTS,
            Map.of(),
            Map.of(),
            Map.of(),
            0);

    public PlanSettings {
        if (k < 1 || k > MAX_K) {
            throw new IllegalArgumentException("stops per crew is " + k + "; use 1 to " + MAX_K + " stops");
        }
        if (!(beta >= 0 && beta <= MAX_BETA)) {
            throw new IllegalArgumentException(
                    "the price of driving is " + beta + "; use 0 to " + MAX_BETA + " customers a minute");
        }
        if (criticalBonus < 0) {
            throw new IllegalArgumentException("the critical bonus is " + criticalBonus + "; use 0 or more customers");
        }
        requireWithinADay("the time on site", onSite);
        requireWithinADay("the move threshold", moveThreshold);
        onSiteByClass.forEach((type, time) -> requireWithinADay("the time on site for " + type.label(), time));
        targets.forEach((type, time) -> {
            if (!type.isEmergency()) {
                throw new IllegalArgumentException(type.label() + " has no response target; use FPS1, FPS2 or FPS3");
            }
            requireWithinADay("the target for " + type.label(), time);
        });
        if (reserve < 0) {
            throw new IllegalArgumentException("the reserve is " + reserve + "; use 0 or more crews");
        }
        onSiteByClass = Collections.unmodifiableMap(new TreeMap<>(onSiteByClass));
        Map<TicketType, Duration> everyTarget = new EnumMap<>(USUAL_TARGETS);
        everyTarget.putAll(targets);
        targets = Collections.unmodifiableMap(everyTarget);
        Map<TicketType, Set<String>> byClass = new EnumMap<>(TicketType.class);
        needs.forEach((type, skills) -> byClass.put(type, Skills.of(skills)));
        needs = Collections.unmodifiableMap(byClass);
    }

    public PlanSettingsBuilder toBuilder() {
        return PlanSettingsBuilder.builder(this);
    }

    public PlanSettings withPolicy(Policy policy) {
        return toBuilder().policy(policy).build();
    }

    public PlanSettings withK(int k) {
        return toBuilder().k(k).build();
    }

    public PlanSettings withBeta(double beta) {
        return toBuilder().beta(beta).build();
    }

    public PlanSettings withMerge(boolean merge) {
        return toBuilder().merge(merge).build();
    }

    /** With these needs for the classes that are given. The other classes keep theirs. */
    public PlanSettings withNeeds(Map<TicketType, Set<String>> byClass) {
        Map<TicketType, Set<String>> all = new HashMap<>(needs);
        all.putAll(byClass);
        return toBuilder().needs(all).build();
    }

    /** What a crew must have to serve all these tickets at one stop, sorted. */
    public Set<String> needsOf(List<Ticket> tickets) {
        Set<String> all = new TreeSet<>();
        tickets.forEach(ticket -> all.addAll(needsOf(ticket)));
        return all;
    }

    /** The ticket's own needs and those of its class, sorted. */
    public Set<String> needsOf(Ticket ticket) {
        Set<String> ofClass = needs.get(ticket.type());
        if (ofClass == null) {
            return ticket.needs();
        }
        Set<String> all = new TreeSet<>(ofClass);
        all.addAll(ticket.needs());
        return all;
    }

    public Duration onSiteAt(TicketType type) {
        return onSiteByClass.getOrDefault(type, onSite);
    }

    /** When a crew should have reached the ticket; null unless it is an emergency. With no report time, it counts from {@code known}. */
    public @Nullable Instant dueAt(Ticket ticket, Instant known) {
        Duration target = targets.get(ticket.type());
        return target == null
                ? null
                : Objects.requireNonNullElse(ticket.reportedAt(), known).plus(target);
    }

    private static void requireWithinADay(String name, Duration time) {
        if (time.isNegative() || time.toDays() > 0) {
            throw new IllegalArgumentException(name + " is " + time.toMinutes() + " min; use 0 to 1,439");
        }
    }
}
