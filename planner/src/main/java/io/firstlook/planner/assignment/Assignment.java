package io.firstlook.planner.assignment;

import java.util.Arrays;

/**
 * An exact maximum-score matching of crews to tickets. Either side may be the larger, and a pair that is not offered is
 * forbidden.
 *
 * <p>A score has three terms: the greatest total rank wins, among those the greatest total profit, and among those the
 * greatest total preference. Keeping them apart needs no "big M", so nothing overflows and no profit outweighs a rank. An
 * idle crew scores zero in each, so a rank of 1 or more on every pair assigns as many crews as can be.
 */
public final class Assignment {
    /** Stands for the ticket of a crew that gets none. */
    public static final int IDLE = -1;

    private final Shortlist[] shortlists;
    private final int tickets;

    public Assignment(int crews, int tickets) {
        this.tickets = tickets;
        this.shortlists = new Shortlist[crews];
        // The other crews can take at most crews - 1 tickets, so one of a crew's best that many plus one is always
        // free.
        Arrays.setAll(shortlists, crew -> new Shortlist(Math.max(1, Math.min(crews, tickets))));
    }

    /** Allows a pair, at most once. A sum of one profit or preference for each crew must stay within ±2^61. */
    public void offer(int crew, int ticket, int rank, long profit, long preference) {
        shortlists[crew].offer(ticket, rank, profit, preference);
    }

    /** Each crew's ticket, or {@link #IDLE}. The same offers in the same order give the same answer. */
    public int[] solve() {
        return new AugmentingPaths(shortlists, tickets).solve();
    }
}
