package io.firstlook.planner.assignment;

/** One crew's best few tickets, best first. They must be offered from the highest rank down. */
final class BestTickets {
    final Scores scores;
    private final int[] tickets;
    private int size;

    /** Where the tickets of the rank now on offer begin. Those before them are settled. */
    private int rankStart;

    BestTickets(int capacity) {
        scores = new Scores(capacity);
        tickets = new int[capacity];
    }

    int size() {
        return size;
    }

    int ticket(int at) {
        return tickets[at];
    }

    /** Whether it is full of tickets of a higher rank. */
    boolean outranks(long rank) {
        return size == tickets.length && scores.rank(size - 1) > rank;
    }

    boolean mayWant(long profit) {
        return size < tickets.length || scores.profit(size - 1) <= profit;
    }

    void offer(int ticket, long rank, long profit, long preference) {
        if (size > 0 && scores.rank(size - 1) != rank) {
            rankStart = size;
        }
        int at = firstWithLessThan(profit);
        while (at > rankStart && scores.isBelow(at - 1, rank, profit, preference)) {
            at--;
        }
        if (at < tickets.length) {
            size = Math.min(size + 1, tickets.length);
            scores.shiftUp(at, size - 1 - at);
            System.arraycopy(tickets, at, tickets, at + 1, size - 1 - at);
            scores.set(at, rank, profit, preference);
            tickets[at] = ticket;
        }
    }

    /** A binary search that masks where it could branch, since the processor would guess half of those branches wrong. */
    private int firstWithLessThan(long profit) {
        int low = rankStart;
        for (int length = size - rankStart; length > 0; length >>= 1) {
            int isLess = (int) ((scores.profit(low + (length >> 1)) - profit) >> 63);
            low += ((length + 1) >> 1) & ~isLess;
        }
        return low;
    }
}
