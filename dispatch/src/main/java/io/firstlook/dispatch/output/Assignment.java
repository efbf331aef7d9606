package io.firstlook.dispatch.output;

import io.firstlook.planner.model.Added;
import io.firstlook.planner.model.CrewStatus;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One group of lines to write to the OMS, in one transaction, if all of this holds there: no write with a higher sequence has
 * been made for this AWC; each crew is in this AWC and its line is as expected; and each ticket that a line gains needs
 * assessment, is in this AWC and is with no crew outside the group.
 *
 * @param sequence rises within the AWC. With the AWC's id it is the write's idempotency key.
 * @param proposal null for a withdrawal that a control caused
 * @param deadline wall time after which the write must be dropped
 * @param controlsRevision that of the AWC's controls when it was sent. A manual mode of a later revision stops it.
 */
public record Assignment(
        String awc,
        long sequence,
        @Nullable String proposal,
        String by,
        Instant deadline,
        List<LineWrite> lines,
        @Added(orElse = "0") long controlsRevision) {
    public List<String> crews() {
        return lines.stream().map(LineWrite::crew).toList();
    }

    /** The line of one of its crews. */
    public LineWrite lineOf(String crew) {
        return lines.get(crews().indexOf(crew));
    }

    /** The same write, too late to be made. An OMS that is sent it says whether it was made before. */
    public Assignment calledOff() {
        return new Assignment(awc, sequence, proposal, by, Instant.EPOCH, lines, controlsRevision);
    }

    /**
     * One crew's new line.
     *
     * @param expected the tickets that the crew has yet to clear, in order
     * @param revision the expected revision of that line; 0 if the OMS keeps none
     * @param status as last seen. A write that takes a crew's first stop away must find the crew still in this status.
     * @param stops each a ticket followed by its duplicates
     */
    public record LineWrite(
            String crew, List<String> expected, long revision, CrewStatus status, List<List<String>> stops) {
        /** The tickets of {@link #stops} in order. */
        public List<String> line() {
            return stops.stream().flatMap(List::stream).toList();
        }

        /** The tickets of {@link #line} that the crew does not have yet. */
        public List<String> gained() {
            return line().stream().filter(ticket -> !expected.contains(ticket)).toList();
        }

        /** Whether the crew's first stop is taken away. */
        public boolean diverts() {
            return !expected.isEmpty() && (stops.isEmpty() || !stops.get(0).contains(expected.get(0)));
        }
    }
}
