package io.firstlook.planner.assignment;

/** One crew's best few tickets, best first. */
final class Shortlist {
    final Scores scores;
    private final int[] tickets;
    private int size;

    Shortlist(int capacity) {
        scores = new Scores(capacity);
        tickets = new int[capacity];
    }

    int size() {
        return size;
    }

    int ticket(int at) {
        return tickets[at];
    }

    void offer(int ticket, long rank, long profit, long preference) {
        if (size < tickets.length || scores.isBelow(size - 1, rank, profit, preference)) {
            insert(ticket, rank, profit, preference);
        }
    }

    private void insert(int ticket, long rank, long profit, long preference) {
        int kept = Math.min(size, tickets.length - 1);
        int low = 0;
        int high = kept;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (scores.isBelow(middle, rank, profit, preference)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        scores.shiftUp(low, kept - low);
        System.arraycopy(tickets, low, tickets, low + 1, kept - low);
        scores.set(low, rank, profit, preference);
        tickets[low] = ticket;
        size = kept + 1;
    }
}
