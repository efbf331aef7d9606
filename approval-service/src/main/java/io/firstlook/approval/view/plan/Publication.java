package io.firstlook.approval.view.plan;

import io.firstlook.dispatch.event.WriteOutcome;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.dispatch.output.Verdict;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What became of each line of a publish. */
public record Publication(
        String proposal,
        List<CrewOutcome> crews,
        List<String> newEmergencies,
        @Nullable String detail) {

    /** Firstlook refuses a line that no longer holds; one fails at the OMS. */
    public enum Outcome {
        PUBLISHED,
        PENDING,
        REFUSED,
        FAILED,
        UNCHANGED
    }

    /** One line. */
    public record CrewOutcome(
            String crew,
            Outcome outcome,
            @Nullable String reason,
            @Nullable String publishedBy,
            @Nullable Long write) {}

    /** Joins the allocator's verdicts with the writes that have settled so far, which are given by sequence. */
    public static Publication of(String proposal, Answer.Verdicts verdicts, Map<Long, Answer.Settled> settled) {
        List<CrewOutcome> crews = verdicts.verdicts().stream()
                .map(verdict -> outcomeOf(verdict, settled.get(verdict.sequence())))
                .toList();
        var publication = new Publication(proposal, crews, verdicts.newEmergencies(), null);
        return publication.has(Outcome.PUBLISHED) || publication.has(Outcome.PENDING)
                ? publication
                : new Publication(
                        proposal,
                        crews,
                        verdicts.newEmergencies(),
                        "No line was published; each crew's outcome says why");
    }

    /** The publish was refused as a whole. */
    public static Publication refused(String proposal, List<String> crews, String why) {
        return new Publication(
                proposal,
                crews.stream()
                        .map(crew -> new CrewOutcome(crew, Outcome.REFUSED, why, null, null))
                        .toList(),
                List.of(),
                why);
    }

    public boolean has(Outcome outcome) {
        return crews.stream().anyMatch(crew -> crew.outcome() == outcome);
    }

    private static CrewOutcome outcomeOf(Verdict verdict, Answer.@Nullable Settled write) {
        if (verdict.ruling() != Verdict.Ruling.ACCEPTED) {
            return new CrewOutcome(
                    verdict.crew(),
                    verdict.ruling() == Verdict.Ruling.REFUSED ? Outcome.REFUSED : Outcome.UNCHANGED,
                    verdict.reason(),
                    verdict.publishedBy(),
                    null);
        } else if (write == null) {
            return new CrewOutcome(
                    verdict.crew(), Outcome.PENDING, "the OMS has not confirmed it yet", null, verdict.sequence());
        }
        return new CrewOutcome(
                verdict.crew(),
                write.outcome() == WriteOutcome.WRITTEN ? Outcome.PUBLISHED : Outcome.FAILED,
                write.reason(),
                null,
                write.sequence());
    }
}
