package io.firstlook.replay.play;

import java.time.Instant;

/** A time in which a crew was busy: a drive, and the assessment at its end if there was one. */
public sealed interface Trip permits Visit, AbandonedDrive, Relocation {
    /** Where the crew worked when it set off. */
    String awc();

    String crew();

    Instant departedAt();

    /** When the crew was free again. */
    Instant endedAt();

    int metres();
}
