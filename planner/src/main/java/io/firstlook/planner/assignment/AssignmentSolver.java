package io.firstlook.planner.assignment;

import java.util.Arrays;
import java.util.function.IntToLongFunction;

/**
 * An exact maximum-score matching of crews to tickets. Either side may be the larger, and pairs may be forbidden.
 *
 * <p>A score has three terms: the greatest total rank wins, among those the greatest total profit, and among those the
 * greatest total preference. Keeping them apart needs no "big M", so nothing overflows and no profit outweighs a rank. An
 * idle crew scores zero in each, so a rank of 1 or more on every ticket assigns as many crews as can be.
 */
public final class AssignmentSolver {
    /** Stands for the ticket of a crew that gets none. */
    public static final int IDLE = -1;

    /** Stands for the profit of a pair that is not allowed. */
    public static final long FORBIDDEN = Long.MIN_VALUE;

    private static final int BATCH = 64;

    private final long[] batch = new long[BATCH];
    private final BestTickets[] shortlists;
    private final int[] ranks;
    private final int[] highestFirst;

    /** Takes each ticket's rank, which is the same for every crew. */
    public AssignmentSolver(int crews, int[] ranks) {
        this.ranks = ranks.clone();
        long[] keys = new long[ranks.length];
        Arrays.setAll(keys, ticket -> ((long) ~ranks[ticket] << Integer.SIZE) | ticket);
        Arrays.sort(keys);
        highestFirst = new int[ranks.length];
        Arrays.setAll(highestFirst, at -> (int) keys[at]);
        shortlists = new BestTickets[crews];
        // The other crews can take at most crews - 1 tickets, so one of a crew's best that many plus one is always
        // free.
        Arrays.setAll(shortlists, crew -> new BestTickets(Math.max(1, Math.min(crews, ranks.length))));
    }

    /**
     * Gives one crew's scores by ticket, once. Not all are asked for. A sum of one profit, or one
     * preference, for each crew must stay within ±2^61.
     */
    public void offer(int crew, IntToLongFunction profits, IntToLongFunction preferences) {
        BestTickets shortlist = shortlists[crew];
        for (int at = 0; at < highestFirst.length; at++) {
            int ticket = highestFirst[at];
            if (shortlist.outranks(ranks[ticket])) {
                return;
            }
            if (at % BATCH == 0) {
                fetch(profits, at);
            }
            long profit = batch[at % BATCH];
            if (profit != FORBIDDEN && shortlist.mayWant(profit)) {
                shortlist.offer(ticket, ranks[ticket], profit, preferences.applyAsLong(ticket));
            }
        }
    }

    /** Each crew's ticket, or {@link #IDLE}. The same scores give the same answer. */
    public int[] solve() {
        return new AugmentingPaths(shortlists, ranks.length).solve();
    }

    /** Tickets of one rank lie scattered in the caller's memory. Read together, their cache misses overlap. */
    private void fetch(IntToLongFunction profits, int from) {
        for (int i = 0; i < Math.min(BATCH, highestFirst.length - from); i++) {
            batch[i] = profits.applyAsLong(highestFirst[from + i]);
        }
    }
}
