package io.firstlook.dispatch.constraints;

import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.facts.Lines;
import io.firstlook.dispatch.facts.Tickets;
import java.util.Optional;

record ReleaseRule(@Override Control.Release control) implements ControlRule {
    @Override
    public void constrain(Constraints constraints) {
        constraints.released.add(control.crew());
    }

    @Override
    public void check(ControlCheck check) {
        check.requirePublishedAt(1, "current", control.crew(), control.ticket());
    }

    /** A lock on the released stop would freeze it again. */
    @Override
    public boolean supersedes(Control other) {
        return new LockRule(new Control.Lock(control.crew(), control.ticket(), 1)).supersedes(other);
    }

    @Override
    public Optional<String> whyLapsed(Tickets tickets, Lines lines) {
        return lines.whyStopped(control.crew())
                .or(() -> Optional.of("it is no longer the current stop")
                        .filter(why -> lines.of(control.crew()).placeOf(control.ticket()) != 1));
    }
}
