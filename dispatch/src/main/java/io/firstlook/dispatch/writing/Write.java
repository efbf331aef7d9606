package io.firstlook.dispatch.writing;

import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.output.LineChange;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A change to the OMS that has passed its checks: a publish, a standing approval's, a divert, a withdrawal or its undoing.
 *
 * @param lines one group, which the OMS takes whole or not at all
 * @param source the proposal, or what stands for one; null for a withdrawal
 * @param request the one to answer with the outcome, if anyone waits
 * @param controls the change that stands or falls with the lines
 */
record Write(
        List<LineChange> lines,
        @Nullable String source,
        @Nullable String request,
        String by,
        Action.@Nullable ChangeControls controls) {}
