package io.firstlook.approval.writeback;

import io.firstlook.dispatch.event.Command;
import io.firstlook.dispatch.event.WriteOutcome;
import io.firstlook.dispatch.output.Assignment;
import java.util.Optional;

/** The way into the OMS. It is called from several threads, but by one instance for one AWC at a time. */
public interface WriteBack {
    /**
     * Makes one attempt, within a time limit of its own. The OMS must hold the write to the assignment's conditions: it is the
     * only party that can refuse an instance that was paused, and wakes after another has taken over.
     *
     * @return {@link WriteOutcome#UNREACHABLE} to be tried again until the deadline
     */
    Command.WriteResult write(Assignment assignment);

    /** Why nothing could be written at present. Operators read it. */
    Optional<String> probe();
}
