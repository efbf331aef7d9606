package io.firstlook.planner.assignment;

import java.util.Arrays;

/**
 * Adds one crew at a time, along the best chain of "I take yours, you take another" (successive shortest paths).
 *
 * <p>Prices on the taken tickets keep every link of a chain from being a gain, which lets Dijkstra's search find the best
 * chain. A free ticket costs nothing, so a crew never looks past the first free one on its shortlist. The search
 * therefore runs over crews alone, and the number of tickets does not enter into it.
 */
final class AugmentingPaths {
    private static final int NOBODY = -1;
    private static final long UNREACHED = Long.MIN_VALUE;

    private final BestTickets[] shortlists;
    private final int[] ticketOf;
    private final int[] crewOf;
    private final Scores prices;

    /** By crew: its ticket's score less the price. */
    private final Scores surplus;

    /** By crew: the best gain of a chain that takes its ticket. The extra last place is for the best complete chain. */
    private final Scores gain;

    private final int end;
    private final int[] displacedBy;
    private final int[] queue;
    private final boolean[] settled;
    private int queued;
    private int endTicket;

    AugmentingPaths(BestTickets[] shortlists, int tickets) {
        this.shortlists = shortlists;
        end = shortlists.length;
        ticketOf = new int[end];
        crewOf = new int[tickets];
        Arrays.fill(ticketOf, AssignmentSolver.IDLE);
        Arrays.fill(crewOf, NOBODY);
        prices = new Scores(tickets);
        surplus = new Scores(end);
        gain = new Scores(end + 1);
        displacedBy = new int[end + 1];
        queue = new int[end];
        settled = new boolean[end];
    }

    int[] solve() {
        for (int crew = 0; crew < end; crew++) {
            search(crew);
            reprice(crew);
            augment(crew);
        }
        return ticketOf;
    }

    private void search(int newcomer) {
        for (int crew = 0; crew < newcomer; crew++) {
            gain.set(crew, UNREACHED, 0, 0);
            settled[crew] = false;
        }
        gain.set(end, UNREACHED, 0, 0);
        queued = 0;
        for (int crew = newcomer; crew != end; crew = takeBest()) {
            settled[crew] = true;
            extend(crew);
        }
    }

    /** Tries every way for a crew that has lost its ticket to go on. */
    private void extend(int crew) {
        long rank = gain.rank(crew) - surplus.rank(crew);
        long profit = gain.profit(crew) - surplus.profit(crew);
        long preference = gain.preference(crew) - surplus.preference(crew);
        finish(crew, AssignmentSolver.IDLE, rank, profit, preference);
        BestTickets shortlist = shortlists[crew];
        Scores scores = shortlist.scores;
        for (int i = 0; i < shortlist.size(); i++) {
            long rankThen = rank + scores.rank(i);
            long profitThen = profit + scores.profit(i);
            long preferenceThen = preference + scores.preference(i);
            if (!gain.isBelow(end, rankThen, profitThen, preferenceThen)) {
                // Prices only take away, and the rest of the shortlist is worse still.
                return;
            }
            int ticket = shortlist.ticket(i);
            int holder = crewOf[ticket];
            if (holder == NOBODY) {
                finish(crew, ticket, rankThen, profitThen, preferenceThen);
                return;
            }
            if (!settled[holder]) {
                displace(
                        crew,
                        holder,
                        rankThen - prices.rank(ticket),
                        profitThen - prices.profit(ticket),
                        preferenceThen - prices.preference(ticket));
            }
        }
    }

    private void finish(int crew, int ticket, long rank, long profit, long preference) {
        if (gain.isBelow(end, rank, profit, preference)) {
            gain.set(end, rank, profit, preference);
            displacedBy[end] = crew;
            endTicket = ticket;
        }
    }

    private void displace(int crew, int holder, long rank, long profit, long preference) {
        if (gain.isBelow(holder, rank, profit, preference)) {
            if (gain.rank(holder) == UNREACHED) {
                queue[queued++] = holder;
            }
            gain.set(holder, rank, profit, preference);
            displacedBy[holder] = crew;
        }
    }

    /** The queued crew with the best gain, or {@code end} once no chain can beat the best complete one. */
    private int takeBest() {
        int best = end;
        int bestAt = 0;
        long rank = gain.rank(end);
        long profit = gain.profit(end);
        for (int i = 0; i < queued; i++) {
            int crew = queue[i];
            boolean mayBeat = gain.rank(crew) > rank || gain.profit(crew) >= profit;
            if (mayBeat && gain.isBelow(best, gain.rank(crew), gain.profit(crew), gain.preference(crew))) {
                best = crew;
                rank = gain.rank(crew);
                profit = gain.profit(crew);
                bestAt = i;
            }
        }
        if (best != end) {
            queue[bestAt] = queue[--queued];
        }
        return best;
    }

    private void reprice(int newcomer) {
        for (int crew = 0; crew <= newcomer; crew++) {
            if (settled[crew]) {
                long rank = gain.rank(crew) - gain.rank(end);
                long profit = gain.profit(crew) - gain.profit(end);
                long preference = gain.preference(crew) - gain.preference(end);
                if (crew != newcomer) {
                    prices.add(ticketOf[crew], rank, profit, preference);
                }
                surplus.add(crew, -rank, -profit, -preference);
            }
        }
    }

    /** Passes each ticket of the chain back to the crew that takes it. */
    private void augment(int newcomer) {
        int ticket = endTicket;
        int crew = end;
        while (crew != newcomer) {
            crew = displacedBy[crew];
            int givenUp = ticketOf[crew];
            ticketOf[crew] = ticket;
            if (ticket != AssignmentSolver.IDLE) {
                crewOf[ticket] = crew;
            }
            ticket = givenUp;
        }
    }
}
