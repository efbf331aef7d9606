package io.firstlook.planner.routing;

/** A change that makes a job follow a chosen node. Each kind is priced in constant time, or for 2-opt by its length. */
sealed interface Move {
    /** Longer stretches within a route seldom gain. */
    int LONGEST = 30;

    double NEVER = Double.POSITIVE_INFINITY;

    /**
     * Splices the routes that the move gives, and returns their cost: {@link #NEVER} if it does not apply or they break a rule.
     *
     * @param before the place ahead of the job on the giver's route
     * @param after the place of the node on the taker's route, which for a move within a route is the same
     */
    double splice(Route giver, int before, Splice given, Route taker, int after, Splice taken);

    /** Moves a stretch that starts with the job to another route. */
    record Relocate(int length) implements Move {
        static final int TAIL = 1 << 20;

        @Override
        public double splice(Route giver, int before, Splice given, Route taker, int after, Splice taken) {
            // In a long storm most shifts are full, which shows without pricing anything.
            if (!taken.problem.hasTimeFor(taker, giver.nodes[before + 1])) {
                return NEVER;
            }
            double taking = taken.exchange(taker, after, 0, giver, before, length);
            return taking == NEVER ? NEVER : taking + given.exchange(giver, before, length, taker, after, 0);
        }
    }

    /** Two routes trade stretches of one length. With more than one job, the literature calls it cross-exchange. */
    record Swap(int length) implements Move {
        @Override
        public double splice(Route giver, int before, Splice given, Route taker, int after, Splice taken) {
            double taking = taken.exchange(taker, after, length, giver, before, length);
            return taking == NEVER ? NEVER : taking + given.exchange(giver, before, length, taker, after, length);
        }
    }

    /** 2-opt*: two routes trade their tails. */
    record TwoOptStar() implements Move {
        @Override
        public double splice(Route giver, int before, Splice given, Route taker, int after, Splice taken) {
            double taking = taken.head(taker, after).thenRest(giver, before).cost();
            return taking == NEVER
                    ? NEVER
                    : taking + given.head(giver, before).thenRest(taker, after).cost();
        }
    }

    /** 2-opt: reverses the stretch from the node's successor to the job. */
    record TwoOpt() implements Move {
        @Override
        public double splice(Route route, int before, Splice given, Route same, int after, Splice unused) {
            return after > before || before - after > LONGEST
                    ? NEVER
                    : given.head(route, after)
                            .thenReversed(route, after, before + 1)
                            .thenRest(route, before + 1)
                            .cost();
        }
    }

    /** Or-opt: moves a stretch that starts with the job along its own route. */
    record OrOpt(int length) implements Move {
        @Override
        public double splice(Route route, int before, Splice given, Route same, int after, Splice unused) {
            int end = before + length;
            return after < before
                    ? given.head(route, after)
                            .then(route, before, end)
                            .then(route, after, before)
                            .thenRest(route, end)
                            .cost()
                    : given.head(route, before)
                            .then(route, end, after)
                            .then(route, before, end)
                            .thenRest(route, after)
                            .cost();
        }
    }
}
