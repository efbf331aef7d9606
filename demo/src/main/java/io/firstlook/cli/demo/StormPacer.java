package io.firstlook.cli.demo;

import io.firstlook.cli.demo.ReadingTime.Phase;
import io.firstlook.dispatch.output.Proposal;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Moves the storm on a step at a time, never faster than the loop answers or a person reads. */
final class StormPacer {
    /** Storm time without any happening, in which routine runs may still find a crew for what is left. */
    private static final Duration LULL = Duration.ofHours(1);

    /** Wall time for a live allocator to answer the end of a lull. */
    private static final Duration LAST_WORD = Duration.ofSeconds(10);

    private final Playback storm;
    private final StormSpeed pace;
    private final PostedCards boards;
    private final ProgressPrinter printer;
    private final URI console;
    private final @Nullable AutoPublisher publisher;
    private final PendingChanges unanswered = new PendingChanges();
    private final FirstProposalWait opening = new FirstProposalWait();
    private final ReadingTime reading = new ReadingTime();
    private Phase phase = Phase.NOTHING_WAITS;
    private Instant lastStep;
    private Instant lastHopeful;
    private Instant lastHappening;
    private long linesWritten;

    StormPacer(
            Playback storm,
            StormSpeed pace,
            PostedCards boards,
            ProgressPrinter printer,
            URI console,
            boolean autoPublish,
            Instant wall) {
        this.storm = storm;
        this.pace = pace;
        this.boards = boards;
        this.printer = printer;
        this.console = console;
        this.publisher = autoPublish ? new AutoPublisher(console) : null;
        this.lastStep = wall;
        this.lastHopeful = wall;
        this.lastHappening = storm.now();
        this.linesWritten = storm.linesWritten();
    }

    /** Returns whether the storm is over: every ticket is assessed, or no crew can take those that are left. */
    boolean step(Instant wall) {
        Duration passed = wall.isAfter(lastStep) ? Duration.between(lastStep, wall) : Duration.ZERO;
        lastStep = wall;
        noteWrites();
        Map<String, Proposal> waiting = boards.waiting(wall);
        attendTo(waiting, wall);
        boolean calm = storm.now().isAfter(lastHappening.plus(LULL)) && !storm.hasMoreAhead();
        boolean live = boards.areLive(wall);
        boolean opens = opening.lasts(wall, live, !waiting.isEmpty() || linesWritten > 0);
        play(
                opens || calm || !live || phase == Phase.READING
                        ? pace.inRealTime(storm.now(), passed)
                        : pace.ahead(storm.now(), passed, answeredUpTo(waiting, wall)),
                wall);
        if (!calm || !live || !waiting.isEmpty() || boards.anyInManualMode()) {
            lastHopeful = wall;
        }
        return storm.isWorked() || wall.isAfter(lastHopeful.plus(LAST_WORD));
    }

    /** Holds the storm back until the allocator has heard of these. */
    void awaitAnswerTo(List<Happening> happened, Instant wall) {
        happened.forEach(happening -> unanswered.add(happening, wall));
    }

    private void noteWrites() {
        long written = storm.linesWritten();
        if (written > linesWritten) {
            printer.say(
                    storm.now(),
                    "published: the OMS has new stops for " + ProgressPrinter.count(written - linesWritten, "crew"));
        }
        linesWritten = written;
    }

    private void attendTo(Map<String, Proposal> waiting, Instant wall) {
        waiting.forEach((awc, proposal) -> printer.waiting(storm.now(), awc, proposal));
        if (publisher != null) {
            for (var each : waiting.entrySet()) {
                publisher.publish(each.getKey(), each.getValue(), wall);
            }
            return;
        }
        Optional<Instant> expiry =
                waiting.values().stream().map(Proposal::expiresAt).max(Comparator.naturalOrder());
        Phase before = phase;
        phase = reading.at(wall, expiry, linesWritten);
        if (phase != before && phase != Phase.NOTHING_WAITS) {
            printer.say(
                    storm.now(),
                    phase == Phase.READING
                            ? "your turn: publish at " + console + " (until then the storm runs in real time)"
                            : "nothing was published, so the storm runs on. Publish whenever you like.");
        }
    }

    private Instant answeredUpTo(Map<String, Proposal> waiting, Instant wall) {
        Stream<Instant> beingPublished =
                publisher == null ? Stream.empty() : waiting.values().stream().map(Proposal::plannedAt);
        return Stream.concat(unanswered.since(boards::show, wall).stream(), beingPublished)
                .min(Comparator.naturalOrder())
                .orElse(storm.now());
    }

    private void play(Instant until, Instant wall) {
        List<Happening> happened = storm.playUntil(until);
        printer.happened(happened);
        awaitAnswerTo(happened, wall);
        if (!happened.isEmpty()) {
            lastHappening = until;
        }
    }
}
