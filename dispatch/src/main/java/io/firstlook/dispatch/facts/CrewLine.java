package io.firstlook.dispatch.facts;

import io.firstlook.dispatch.board.Authorship;
import io.firstlook.dispatch.event.CrewEvent.CrewSeen;
import io.firstlook.dispatch.output.Assignment.LineWrite;
import io.firstlook.dispatch.output.LineChange;
import io.firstlook.dispatch.state.Entry.WriteEntry;
import io.firstlook.planner.model.CrewStatus;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that is true of one crew's line at one moment: what the OMS holds, what is on its way there, and what is frozen.
 *
 * @param keptOn the site that the crew is going to, where the head of its line in the OMS does not show it
 * @param stops those that the crew follows now: the OMS's, behind any that it is kept on, less the tickets that have ended
 * @param open the tickets of those stops that can be planned
 * @param foreign the tickets in the OMS that are neither open nor ended: not seen yet, another AWC's, or set aside
 * @param untouchable what a new line must start with because it is not ours to remove: the site being finished, and the
 *     foreign tickets
 * @param write the group that reserves the crew until the OMS has answered
 * @param coming the open tickets that the crew is about to have: those on their way to the OMS, else those that it follows
 * @param first the ticket that it is about to have first, open or foreign
 * @param released whether an operator allows a divert
 * @param author who wrote the coming line; null if it was made or changed in the OMS
 */
public record CrewLine(
        CrewSeen seen,
        @Nullable String keptOn,
        List<List<String>> stops,
        List<String> open,
        List<String> foreign,
        List<String> untouchable,
        @Nullable WriteEntry write,
        List<String> coming,
        @Nullable String first,
        boolean released,
        @Nullable Authorship author) {

    public String crew() {
        return seen.id();
    }

    public CrewStatus status() {
        return seen.status();
    }

    /** The crew's row as it stands, with any tickets that have ended. A write is conditional on this. */
    public List<String> inOms() {
        return seen.line();
    }

    /** The line that was sent, until it has come back. */
    public @Nullable LineWrite onItsWay() {
        return onItsWay(write, crew());
    }

    /** The ticket that no run may move from the head of the line. */
    public Optional<String> frozen() {
        return Optional.ofNullable(released || status() == CrewStatus.OFF_SHIFT ? null : first);
    }

    public boolean isFrozenOn(String ticket) {
        return frozen().equals(Optional.of(ticket));
    }

    /** The frozen ticket, if this other line would turn the crew away from it. */
    public Optional<String> abandonedBy(List<String> line) {
        return frozen().filter(frozen -> line.indexOf(frozen) != 0);
    }

    /** Among the stops that the crew follows, from 1; 0 if it is at none. */
    public int placeOf(String ticket) {
        return Lines.placeOf(ticket, stops);
    }

    /** Whether the ticket that the crew was going to has ended. */
    public boolean isOvertaken() {
        return !inOms().isEmpty() && placeOf(followed(seen, keptOn).get(0)) == 0;
    }

    /** Whether a row that was read earlier is, to the letter, the line that the crew is about to have. */
    public boolean isStill(List<String> row) {
        return row.equals(comingRow(seen, keptOn, write));
    }

    /** Whether the OMS would still take a write of this change. */
    public boolean isBasisOf(LineChange change) {
        return inOms().equals(change.from()) && seen.revision() == change.revision();
    }

    /** The change that gives the crew these stops. */
    public LineChange changeTo(List<List<String>> wanted) {
        List<List<String>> to = Stream.concat(untouchable.stream().map(List::of), wanted.stream())
                .toList();
        return new LineChange(crew(), inOms(), seen.revision(), to, 1);
    }

    static List<String> followed(CrewSeen seen, @Nullable String keptOn) {
        return keptOn == null
                ? seen.line()
                : Stream.concat(Stream.of(keptOn), seen.line().stream())
                        .distinct()
                        .toList();
    }

    static List<String> comingRow(CrewSeen seen, @Nullable String keptOn, @Nullable WriteEntry write) {
        LineWrite sent = onItsWay(write, seen.id());
        return sent == null ? followed(seen, keptOn) : sent.line();
    }

    private static @Nullable LineWrite onItsWay(@Nullable WriteEntry write, String crew) {
        return write == null || write.echoed().contains(crew)
                ? null
                : write.assignment().lineOf(crew);
    }
}
