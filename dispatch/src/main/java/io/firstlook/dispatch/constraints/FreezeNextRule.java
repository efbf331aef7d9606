package io.firstlook.dispatch.constraints;

import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.facts.Lines;
import io.firstlook.dispatch.facts.Tickets;
import java.util.List;
import java.util.Optional;

record FreezeNextRule(@Override Control.FreezeNext control) implements ControlRule {
    @Override
    public void constrain(Constraints constraints) {
        asLock().constrain(constraints);
    }

    @Override
    public void check(ControlCheck check) {
        check.requirePublishedAt(2, "next", control.crew(), control.ticket());
    }

    @Override
    public boolean clashesWith(Control other) {
        return asLock().clashesWith(other);
    }

    @Override
    public Optional<String> objection(Tickets tickets, String crew, List<List<String>> stops) {
        return !crew.equals(control.crew()) || Lines.placeOf(control.ticket(), stops) == 2
                ? Optional.empty()
                : Optional.of(control.ticket() + " is now kept as the next stop of " + crew);
    }

    @Override
    public Optional<String> whyLapsed(Tickets tickets, Lines lines) {
        return lines.whyStopped(control.crew())
                .or(() -> Optional.of("it is no longer the next stop")
                        .filter(why -> lines.of(control.crew()).placeOf(control.ticket()) < 2));
    }

    private LockRule asLock() {
        return new LockRule(new Control.Lock(control.crew(), control.ticket(), 2));
    }
}
