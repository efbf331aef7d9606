package io.firstlook.planner.assignment;

/** An array of three-term scores, compared term by term. It holds primitives, so the solver's loops allocate nothing. */
final class Scores {
    private static final int TERMS = 3;

    private final long[] terms;

    Scores(int size) {
        terms = new long[size * TERMS];
    }

    long rank(int at) {
        return terms[at * TERMS];
    }

    long profit(int at) {
        return terms[at * TERMS + 1];
    }

    long preference(int at) {
        return terms[at * TERMS + 2];
    }

    void set(int at, long rank, long profit, long preference) {
        terms[at * TERMS] = rank;
        terms[at * TERMS + 1] = profit;
        terms[at * TERMS + 2] = preference;
    }

    void add(int at, long rank, long profit, long preference) {
        set(at, rank(at) + rank, profit(at) + profit, preference(at) + preference);
    }

    boolean isBelow(int at, long rank, long profit, long preference) {
        if (rank(at) != rank) {
            return rank(at) < rank;
        }
        return profit(at) != profit ? profit(at) < profit : preference(at) < preference;
    }

    /** Moves {@code count} scores one place up, leaving room at {@code from}. */
    void shiftUp(int from, int count) {
        System.arraycopy(terms, from * TERMS, terms, (from + 1) * TERMS, count * TERMS);
    }
}
