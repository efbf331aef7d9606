package io.firstlook.schemas.records;

import static java.util.Objects.requireNonNullElse;

import io.firstlook.dispatch.output.Logged;
import io.firstlook.dispatch.output.Trigger;
import io.firstlook.planner.model.Added;
import io.firstlook.planner.model.Effort;
import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.plan.Objective;
import io.firstlook.planner.travel.Estimate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One record of an AWC's audit. A run is its {@link Inputs}, in as many parts as they need, and then its {@link Result}. */
public sealed interface AuditRecord {
    /** Something that a person, the OMS or the system did. */
    record Line(Logged logged) implements AuditRecord {}

    /** Part of what the run with this number was given, that its basis was not. */
    record Inputs(long run, List<RunInput> changes) implements AuditRecord {}

    /**
     * A run and its plan.
     *
     * @param at wall time
     * @param basis the run whose inputs this one's change; 0 for a checkpoint, whose inputs are whole
     * @param parts how many {@link Inputs} came before it
     * @param now storm time
     * @param estimate gives every leg that the inputs do not
     * @param lines each crew's planned tickets, where they differ from the basis's
     * @param digest of the plan's stops and their times. Null if the provider's terms keep its times out of the audit,
     *     so that the run cannot be computed again.
     * @param proposal the id of the proposal that it raised, if it raised one
     * @param objective null when the digest is
     * @param took the time spent planning
     * @param tickets and {@code crews} count what it was given
     * @param release of the planner that made it. Another release may plan the same inputs differently.
     * @param quick whether it was made with {@link Effort#QUICK}
     */
    record Result(
            long run,
            Instant at,
            List<Trigger> triggers,
            long basis,
            int parts,
            @Nullable Instant now,
            PlanSettings settings,
            TravelSource provider,
            Estimate estimate,
            Map<String, List<String>> lines,
            @Nullable String digest,
            @Nullable String proposal,
            @Nullable Objective objective,
            Duration took,
            int tickets,
            int crews,
            @Added(orElse = "\"0.1.0\"") String release,
            @Added(orElse = "false") boolean quick)
            implements AuditRecord {

        /** The version of this build. */
        public static String thisRelease() {
            return requireNonNullElse(Result.class.getPackage().getImplementationVersion(), "unpackaged");
        }
    }
}
