package io.firstlook.planner.model;

import java.time.Duration;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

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
        Map<TicketType, Set<String>> needs) {
    public static final int MAX_K = 20;
    public static final int MAX_BETA = 1_000_000;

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
            Map.of());

    public PlanSettings {
        if (k < 1 || k > MAX_K) {
            throw new IllegalArgumentException("k is " + k + "; use 1 to " + MAX_K + " stops");
        }
        if (!(beta >= 0 && beta <= MAX_BETA)) {
            throw new IllegalArgumentException("beta is " + beta + "; use 0 to " + MAX_BETA + " customers a minute");
        }
        if (criticalBonus < 0) {
            throw new IllegalArgumentException("the critical bonus is " + criticalBonus + "; use 0 or more customers");
        }
        if (onSite.isNegative() || onSite.toDays() > 0) {
            throw new IllegalArgumentException("the time on site is " + onSite.toMinutes() + " min; use 0 to 1,439");
        }
        if (moveThreshold.isNegative() || moveThreshold.toDays() > 0) {
            throw new IllegalArgumentException(
                    "the move threshold is " + moveThreshold.toMinutes() + " min; use 0 to 1,439");
        }
        Map<TicketType, Set<String>> byClass = new EnumMap<>(TicketType.class);
        needs.forEach((type, skills) -> byClass.put(type, Skills.of(skills)));
        needs = Collections.unmodifiableMap(byClass);
    }

    /** Settings in which no class needs a skill. */
    public PlanSettings(
            Policy policy,
            int k,
            double beta,
            int criticalBonus,
            boolean allowIdle,
            boolean merge,
            Duration onSite,
            Duration moveThreshold,
            StalePosition stalePosition) {
        this(policy, k, beta, criticalBonus, allowIdle, merge, onSite, moveThreshold, stalePosition, Map.of());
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
}
