package io.firstlook.travel.google;

import io.firstlook.travel.buying.RequestFailure;
import io.firstlook.travel.buying.WallClock;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Locale;

/** Pays for each request from the shared ledger before it is sent, so that a crash can waste a little but never overspend. */
final class DailyCap {
    private final SpendingLedger ledger;
    private final long cap;
    private final WallClock time;
    private LocalDate day = LocalDate.EPOCH;

    /** Claimed today for requests that Google did not charge for. Without it, a failing service would use up the cap. */
    private int unspent;

    DailyCap(SpendingLedger ledger, long cap, WallClock time) {
        this.ledger = ledger;
        this.cap = cap;
        this.time = time;
    }

    /** Returns the day that the elements were charged to. */
    synchronized LocalDate pay(int elements) throws RequestFailure {
        LocalDate today = LocalDate.ofInstant(time.now(), ZoneOffset.UTC);
        if (!today.equals(day)) {
            day = today;
            unspent = 0;
        }
        if (elements > unspent) {
            claim(elements - unspent);
        }
        unspent = Math.max(0, unspent - elements);
        return today;
    }

    synchronized void refund(LocalDate paidOn, int elements) {
        if (paidOn.equals(day)) {
            unspent += elements;
        }
    }

    private void claim(int elements) throws RequestFailure {
        try {
            if (!ledger.claim(day, elements, cap)) {
                throw new RequestFailure(
                        RequestFailure.Kind.REFUSED,
                        String.format(
                                Locale.ROOT,
                                "Today's cap of %,d Google elements is spent. It is renewed at 00:00 UTC, or raise travel.google.elements-per-day",
                                cap));
            }
        } catch (IOException e) {
            throw new RequestFailure(
                    RequestFailure.Kind.REFUSED,
                    "Nothing is bought from Google while its spending cannot be counted: " + e.getMessage());
        }
    }
}
