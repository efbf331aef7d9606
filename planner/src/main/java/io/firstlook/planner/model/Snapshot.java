package io.firstlook.planner.model;

import io.firstlook.planner.plan.Plan;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Everything that one run of one Area Work Center depends on, travel times aside. The order of the lists has no effect.
 *
 * @param now storm time; with null, shifts, ageing and stale positions are not applied
 * @param tickets every ticket that needs assessment, those in published lines too
 * @param commitments by crew id; a crew with none is free
 * @param excluded tickets that no crew may be given, with the reason. They join no other ticket. A frozen stop, a lock and
 *     the line of a crew on hold outrank this.
 * @param outlook the last plan's {@link Plan#outlook()}, from which {@code lookahead} starts
 */
@Built
public record Snapshot(
        @Nullable Instant now,
        List<Ticket> tickets,
        List<Crew> crews,
        Map<String, Commitment> commitments,
        Map<String, String> excluded,
        Map<String, List<String>> outlook,
        PlanSettings settings) {
    public Snapshot {
        tickets = List.copyOf(tickets);
        crews = List.copyOf(crews);
        commitments = Map.copyOf(commitments);
        excluded = Map.copyOf(excluded);
        outlook = Map.copyOf(outlook);
    }

    /** A snapshot with nothing published and no controls. */
    public static Snapshot of(@Nullable Instant now, List<Ticket> tickets, List<Crew> crews, PlanSettings settings) {
        return new Snapshot(now, tickets, crews, Map.of(), Map.of(), Map.of(), settings);
    }

    public Commitment commitmentOf(String crew) {
        return commitments.getOrDefault(crew, Commitment.NONE);
    }

    public SnapshotBuilder toBuilder() {
        return SnapshotBuilder.builder(this);
    }
}
