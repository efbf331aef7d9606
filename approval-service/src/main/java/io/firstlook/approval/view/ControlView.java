package io.firstlook.approval.view;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.JsonNode;
import io.firstlook.dispatch.control.Control;
import io.firstlook.planner.model.TicketType;
import java.util.List;

/** A control as callers write it. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
    @JsonSubTypes.Type(name = "freeze_crew", value = ControlView.FreezeCrew.class),
    @JsonSubTypes.Type(name = "lock", value = ControlView.Lock.class),
    @JsonSubTypes.Type(name = "freeze_next", value = ControlView.FreezeNext.class),
    @JsonSubTypes.Type(name = "release", value = ControlView.Release.class),
    @JsonSubTypes.Type(name = "withhold", value = ControlView.Withhold.class),
    @JsonSubTypes.Type(name = "focus", value = ControlView.Focus.class),
    @JsonSubTypes.Type(name = "closure", value = ControlView.CloseRoad.class),
    @JsonSubTypes.Type(name = "manual_mode", value = ControlView.ManualMode.class),
    @JsonSubTypes.Type(name = "settings", value = ControlView.Tuning.class)
})
sealed interface ControlView {
    Control toControl();

    static ControlView of(Control control) {
        if (control instanceof Control.FreezeCrew freeze) {
            return new FreezeCrew(freeze.crew());
        } else if (control instanceof Control.Lock lock) {
            return new Lock(lock.crew(), lock.ticket(), lock.place());
        } else if (control instanceof Control.FreezeNext next) {
            return new FreezeNext(next.crew(), next.ticket());
        } else if (control instanceof Control.Release release) {
            return new Release(release.crew(), release.ticket());
        } else if (control instanceof Control.Withhold withhold) {
            return new Withhold(withhold.ticket());
        } else if (control instanceof Control.Focus focus) {
            return new Focus(focus.types());
        } else if (control instanceof Control.CloseRoad road) {
            return new CloseRoad(GeoJson.feature(road.closure()));
        } else if (control instanceof Control.ManualMode) {
            return new ManualMode();
        }
        return new Tuning(SettingsChange.of((Control.Tuning) control));
    }

    record FreezeCrew(String crew) implements ControlView {
        @Override
        public Control toControl() {
            return new Control.FreezeCrew(crew);
        }
    }

    record Lock(String crew, String ticket, int place) implements ControlView {
        @Override
        public Control toControl() {
            return new Control.Lock(crew, ticket, place);
        }
    }

    record FreezeNext(String crew, String ticket) implements ControlView {
        @Override
        public Control toControl() {
            return new Control.FreezeNext(crew, ticket);
        }
    }

    record Release(String crew, String ticket) implements ControlView {
        @Override
        public Control toControl() {
            return new Control.Release(crew, ticket);
        }
    }

    record Withhold(String ticket) implements ControlView {
        @Override
        public Control toControl() {
            return new Control.Withhold(ticket);
        }
    }

    record Focus(List<TicketType> types) implements ControlView {
        @Override
        public Control toControl() {
            return new Control.Focus(types);
        }
    }

    record CloseRoad(JsonNode closure) implements ControlView {
        @Override
        public Control toControl() {
            return new Control.CloseRoad(GeoJson.closure(closure));
        }
    }

    record ManualMode() implements ControlView {
        @Override
        public Control toControl() {
            return new Control.ManualMode();
        }
    }

    record Tuning(SettingsChange settings) implements ControlView {
        @Override
        public Control toControl() {
            return settings.toTuning();
        }
    }
}
