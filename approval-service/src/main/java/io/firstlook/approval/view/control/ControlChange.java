package io.firstlook.approval.view.control;

import io.firstlook.approval.board.AwcBoard;
import io.firstlook.dispatch.event.Action;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Controls to set and to lift, all or none.
 *
 * @param revision null for the present one
 */
public record ControlChange(
        @Nullable Long revision,
        @Nullable List<ControlView> set,
        @Nullable List<String> lift,
        @Nullable List<Action.Line> restore) {

    public static ControlChange of(Action.ChangeControls change) {
        return new ControlChange(
                change.revision(),
                change.set().stream().map(ControlView::of).toList(),
                change.lift(),
                change.restore().isEmpty() ? null : change.restore());
    }

    public Action.ChangeControls toAction(AwcBoard board) {
        return new Action.ChangeControls(
                revision != null ? revision : board.status().controlsRevision(),
                set == null
                        ? List.of()
                        : set.stream().map(ControlView::toControl).toList(),
                lift == null ? List.of() : lift,
                restore == null ? List.of() : restore);
    }
}
