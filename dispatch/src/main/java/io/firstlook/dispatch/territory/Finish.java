package io.firstlook.dispatch.territory;

import java.time.Instant;
import java.util.Collections;
import java.util.List;

/** When the tickets that are known now should all be assessed, in storm time. */
public record Finish(Instant earliest, Instant expected, Instant latest) {
    /** When both are done. */
    public Finish and(Finish other) {
        return new Finish(
                Collections.max(List.of(earliest, other.earliest)),
                Collections.max(List.of(expected, other.expected)),
                Collections.max(List.of(latest, other.latest)));
    }
}
