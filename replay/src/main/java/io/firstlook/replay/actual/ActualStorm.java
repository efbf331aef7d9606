package io.firstlook.replay.actual;

import io.firstlook.dispatch.output.Mode;
import io.firstlook.planner.model.Crew;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * A period as it stood at its end. All times are storm times.
 *
 * @param tickets those that needed assessment at some time in it, oldest first
 * @param crews by AWC, each where it stood at the start
 * @param caveats what a reader must know of gaps in the records
 */
public record ActualStorm(
        Instant since,
        Instant until,
        List<TicketCourse> tickets,
        Map<String, List<Crew>> crews,
        List<Act> acts,
        List<Pause> pauses,
        List<String> caveats) {
    /** A publish, or a control that was set or lifted. */
    public record Act(Instant at, String awc, String by, boolean publish, String text) {}

    /** A time in which an AWC made no proposals. */
    public record Pause(String awc, Mode mode, Instant from, Instant until, String why) {
        public Duration length() {
            return Duration.between(from, until);
        }
    }
}
