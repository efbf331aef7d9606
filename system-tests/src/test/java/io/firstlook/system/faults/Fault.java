package io.firstlook.system.faults;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * One blow to the installation.
 *
 * @param after the start of its round
 * @param lasts until the process is started or resumed, or the link is mended
 * @param pick chooses among the instances, and whether a cut link loses what it held
 */
record Fault(Kind kind, Duration after, Duration lasts, int pick) {
    static final int IN_A_ROUND = 4;

    private static final int SPREAD_MILLIS = 10_000;
    /** On both sides of the 5 to 8 s after which Firstlook gives up a transaction or an instance. */
    private static final int LONGEST_MILLIS = 13_000;

    enum Kind {
        KILL_CONNECTOR,
        KILL_ALLOCATOR,
        KILL_APPROVAL,
        KILL_BROKER,
        PAUSE_CONNECTOR,
        PAUSE_ALLOCATOR,
        PAUSE_APPROVAL,
        PAUSE_BROKER,
        RESTART_DATABASE,
        CRASH_DATABASE,
        CUT_DATABASE,
        CUT_KAFKA,
        STEP_CONNECTOR_CLOCK,
        STEP_ALLOCATOR_CLOCK,
        STEP_APPROVAL_CLOCK,
        BLINK_OMS
    }

    /** Rounds of faults that overlap. The kinds are dealt from a shuffled deck, so each comes as often as any other. */
    static List<List<Fault>> rounds(long seed, int count) {
        var random = new Random(seed);
        List<Kind> deck = new ArrayList<>();
        List<List<Fault>> rounds = new ArrayList<>();
        while (rounds.size() < count) {
            if (deck.isEmpty()) {
                deck.addAll(List.of(Kind.values()));
                Collections.shuffle(deck, random);
            }
            List<Kind> hand = deck.subList(0, IN_A_ROUND);
            rounds.add(hand.stream().map(kind -> draw(kind, random)).toList());
            hand.clear();
        }
        return rounds;
    }

    private static Fault draw(Kind kind, Random random) {
        return new Fault(
                kind,
                Duration.ofMillis(random.nextInt(SPREAD_MILLIS)),
                Duration.ofMillis(random.nextInt(1_000, LONGEST_MILLIS)),
                random.nextInt(1_000));
    }
}
