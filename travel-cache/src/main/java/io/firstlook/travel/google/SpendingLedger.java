package io.firstlook.travel.google;

import java.io.IOException;
import java.time.LocalDate;

/** Counts the elements bought from Google, for everyone who shares a daily cap. */
public interface SpendingLedger {
    /**
     * Adds elements to a day's total if that keeps it within the cap. The entry is durable before this returns, and two callers
     * are never both given the last of the cap.
     *
     * @return false, with nothing added, if the cap would be passed
     * @throws IOException if the total cannot be read or written. Nothing is bought then.
     */
    boolean claim(LocalDate day, int elements, long cap) throws IOException;
}
