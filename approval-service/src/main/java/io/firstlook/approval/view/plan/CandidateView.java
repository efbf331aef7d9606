package io.firstlook.approval.view.plan;

import io.firstlook.approval.view.Units;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.planner.model.TravelSource;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One crew that could go to a ticket. */
public record CandidateView(
        String crew,
        int place,
        double minutes,
        Instant arrivesAt,
        @Nullable Double divertedMinutes,
        TravelSource travelSource) {
    public static CandidateView of(Answer.Candidate candidate, Instant now) {
        Duration diverted = candidate.divertedIn();
        return new CandidateView(
                candidate.crew(),
                candidate.place(),
                Units.minutes(candidate.arrivesIn()),
                Units.after(now, candidate.arrivesIn()),
                diverted == null ? null : Units.minutes(diverted),
                candidate.source());
    }
}
