package io.firstlook.replay.play;

import io.firstlook.planner.model.Position;
import java.time.Instant;
import java.util.List;

/** A time in which a crew was busy: a drive, and the assessment at its end if there was one. */
public sealed interface Trip permits Visit, AbandonedDrive, Relocation {
    /** Where the crew worked when it set off. */
    String awc();

    String crew();

    Instant departedAt();

    /** When the crew was free again. */
    Instant endedAt();

    int metres();

    /** Empty for a drive between AWCs, which no map shows. */
    List<Position> route();
}
