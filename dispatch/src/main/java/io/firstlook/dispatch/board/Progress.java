package io.firstlook.dispatch.board;

import java.util.List;

/**
 * How far the newest proposal has come.
 *
 * @param published the crews whose lines from it the OMS now has
 */
public record Progress(String proposal, Stage stage, List<String> published) {
    /** Only an open proposal waits for the operator. */
    public enum Stage {
        OPEN,
        PUBLISHED,
        /** A later run found nothing to change. */
        OVERTAKEN,
        EXPIRED
    }
}
