package io.firstlook.dispatch.constraints;

import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.desk.Refusal;
import java.time.Instant;
import java.util.Optional;

record CloseRoadRule(@Override Control.CloseRoad control) implements ControlRule {
    @Override
    public void constrain(Constraints constraints) {
        constraints.closures.add(control.closure());
    }

    @Override
    public void check(ControlCheck check) {
        end().filter(end -> !end.isAfter(check.now)).ifPresent(end -> {
            throw Refusal.invalid("closure " + control.closure().id() + " would end at " + end + ", which is past");
        });
    }

    @Override
    public Optional<String> whyNoPreview() {
        return Optional.of("a closure's cost is known only once it is set");
    }

    @Override
    public Optional<Instant> end() {
        return Optional.ofNullable(control.closure().until());
    }
}
