package io.firstlook.approval.view.control;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.JsonNode;
import io.firstlook.dispatch.control.Control;
import io.firstlook.planner.model.Cases;
import io.firstlook.planner.model.TicketType;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;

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
    @JsonSubTypes.Type(name = "standing_approval", value = ControlView.Standing.class),
    @JsonSubTypes.Type(name = "settings", value = ControlView.Tuning.class)
})
public sealed interface ControlView {
    Function<Control, ControlView> OF = Cases.<Control, ControlView>of(Control.class)
            .on(Control.FreezeCrew.class, freeze -> new FreezeCrew(freeze.crew()))
            .on(Control.Lock.class, lock -> new Lock(lock.crew(), lock.ticket(), lock.place()))
            .on(Control.FreezeNext.class, next -> new FreezeNext(next.crew(), next.ticket()))
            .on(Control.Release.class, release -> new Release(release.crew(), release.ticket()))
            .on(Control.Withhold.class, withhold -> new Withhold(withhold.ticket()))
            .on(Control.Focus.class, focus -> new Focus(focus.types()))
            .on(Control.CloseRoad.class, road -> new CloseRoad(GeoJson.feature(road.closure())))
            .on(Control.ManualMode.class, manual -> new ManualMode())
            .on(Control.Standing.class, standing -> new Standing(standing.level(), standing.until()))
            .on(Control.Tuning.class, tuning -> new Tuning(SettingsChange.of(tuning)))
            .exhaustive();

    Control toControl();

    static ControlView of(Control control) {
        return OF.apply(control);
    }

    record FreezeCrew(String crew) implements ControlView {
        @Override
        public Control toControl() {
            return new Control.FreezeCrew(crew, null);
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
            return new Control.Withhold(ticket, null);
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

    record Standing(Control.Standing.Level level, Instant until) implements ControlView {
        @Override
        public Control toControl() {
            return new Control.Standing(level, until);
        }
    }

    record Tuning(SettingsChange settings) implements ControlView {
        @Override
        public Control toControl() {
            return settings.toTuning();
        }
    }
}
