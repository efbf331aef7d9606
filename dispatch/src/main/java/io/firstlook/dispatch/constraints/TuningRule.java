package io.firstlook.dispatch.constraints;

import io.firstlook.dispatch.control.Control;

record TuningRule(@Override Control.Tuning control) implements ControlRule {
    @Override
    public void constrain(Constraints constraints) {
        constraints.tuning = control;
    }

    @Override
    public void check(ControlCheck check) {
        check.settings();
    }
}
