package io.firstlook.approval.view.board;

import io.firstlook.approval.board.AwcBoard;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** The service's clocks, so that a browser need not trust its own. */
public record ClockView(Instant now, Instant wall, @Nullable Instant feedAt) {
    public static ClockView of(AwcBoard board, InstantSource storm) {
        return new ClockView(
                storm.instant().truncatedTo(ChronoUnit.MILLIS),
                Instant.now().truncatedTo(ChronoUnit.MILLIS),
                board.status().feedAt());
    }
}
