package io.firstlook.dispatch.constraints;

import io.firstlook.dispatch.control.Control;

record ManualModeRule(@Override Control.ManualMode control) implements ControlRule {
    @Override
    public void constrain(Constraints constraints) {
        constraints.manual = true;
    }
}
