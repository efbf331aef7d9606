package io.firstlook.demo.pacing;

import io.firstlook.demo.storm.Happening;
import io.firstlook.dispatch.board.Card;
import io.firstlook.dispatch.board.Card.CrewCard;
import io.firstlook.dispatch.board.Card.ProposalCard;
import io.firstlook.dispatch.board.Card.StatusCard;
import io.firstlook.dispatch.board.Card.TicketCard;
import io.firstlook.dispatch.board.Decision;
import io.firstlook.dispatch.board.Progress;
import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.output.Mode;
import io.firstlook.dispatch.output.Proposal;
import io.firstlook.planner.model.Cases;
import io.firstlook.planner.travel.Closure;
import io.firstlook.schemas.BoardKey;
import io.firstlook.schemas.Topic;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.client.LogReader;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** What the allocator has posted for each AWC, by which the demo tells whether the loop is keeping up. */
public final class PostedCards implements AutoCloseable {
    private static final String APPROVAL = Card.ControlCard.keyOf(Control.Standing.KEY);
    private static final Duration SILENT_AFTER = StatusCard.EVERY.multipliedBy(5);

    private final Topic<Card> topic;
    private final LogReader log;

    // Only a control's card is ever taken down here: a ticket that has left the board has been on it.
    private final Map<String, Map<String, Card>> cards = new HashMap<>();

    private final Map<String, List<Closure>> closures = new HashMap<>();

    private final Function<Happening, Boolean> shown = Cases.<Happening, Boolean>of(Happening.class)
            .on(
                    Happening.Reported.class,
                    call -> boardOf(call)
                            .containsKey(TicketCard.keyOf(call.ticket().id())))
            // A change that calls for haste turns a crew round, and that is waited for.
            .on(Happening.Changed.class, change -> true)
            .on(Happening.Acted.class, this::isConfirmed)
            .exhaustive();

    public PostedCards(Topics topics) {
        topic = topics.board();
        log = LogReader.tailing(topics.settings(), topic.name());
    }

    /** Takes in what has arrived, and waits for nothing. */
    public void catchUp() {
        for (var records = log.poll(Duration.ZERO); !records.isEmpty(); records = log.poll(Duration.ZERO)) {
            records.forEach(this::post);
        }
    }

    @Override
    public void close() {
        log.close();
    }

    private void post(ConsumerRecord<byte[], byte[]> record) {
        BoardKey key = BoardKey.parse(LogReader.text(record.key()));
        boolean isControl = key.card().startsWith(Card.ControlCard.keyOf(""));
        if (record.value() != null) {
            cards.computeIfAbsent(key.awc(), unused -> new HashMap<>())
                    .put(key.card(), topic.decode(record.headers(), record.value()));
        } else if (isControl) {
            cards.getOrDefault(key.awc(), new HashMap<>()).remove(key.card());
        }
        if (isControl) {
            closures.remove(key.awc());
        }
    }

    public Set<String> awcs() {
        return cards.keySet();
    }

    Optional<Control.Standing> approvalOf(String awc) {
        return cards.getOrDefault(awc, Map.of()).get(APPROVAL) instanceof Card.ControlCard card
                        && card.control() instanceof Control.Standing approval
                ? Optional.of(approval)
                : Optional.empty();
    }

    public List<Closure> closuresOf(String awc) {
        return closures.computeIfAbsent(
                awc,
                unused -> cards.getOrDefault(awc, Map.of()).values().stream()
                        .flatMap(card -> card instanceof Card.ControlCard set
                                        && set.control() instanceof Control.CloseRoad closed
                                ? Stream.of(closed.closure())
                                : Stream.empty())
                        .sorted(Comparator.comparing(Closure::id))
                        .toList());
    }

    /** What its standing approval has left to a person. */
    List<Decision> decisionsOf(String awc) {
        return cards.getOrDefault(awc, Map.of()).get(StatusCard.KEY) instanceof StatusCard status
                ? status.decisions()
                : List.of();
    }

    /** Whether the allocator has heard of it. */
    boolean show(Happening happening) {
        return shown.apply(happening);
    }

    private Map<String, Card> boardOf(Happening happening) {
        return cards.getOrDefault(happening.awc(), Map.of());
    }

    private boolean isConfirmed(Happening.Acted act) {
        Instant confirmed = boardOf(act).get(CrewCard.keyOf(act.crew())) instanceof CrewCard card
                ? card.crew().confirmedAt()
                : null;
        return confirmed != null && confirmed.toEpochMilli() >= act.at().toEpochMilli();
    }

    /** Whether every AWC has been heard from lately, and none is in fail-safe. */
    boolean areLive(Instant wall) {
        return !cards.isEmpty()
                && statuses().count() == cards.size()
                && statuses().allMatch(status -> isFresh(status, wall) && status.mode() != Mode.FAIL_SAFE);
    }

    boolean anyInManualMode() {
        return statuses().anyMatch(status -> status.mode() == Mode.MANUAL);
    }

    /** The proposals that wait for an operator, by AWC. */
    SortedMap<String, Proposal> waiting(Instant wall) {
        var waiting = new TreeMap<String, Proposal>();
        cards.forEach((awc, board) -> {
            if (board.get(StatusCard.KEY) instanceof StatusCard status
                    && board.get(ProposalCard.KEY) instanceof ProposalCard card
                    && isFresh(status, wall)
                    && isOpen(card.proposal(), status)) {
                waiting.put(awc, card.proposal());
            }
        });
        return waiting;
    }

    private Stream<StatusCard> statuses() {
        return cards.values().stream()
                .map(board -> board.get(StatusCard.KEY))
                .filter(StatusCard.class::isInstance)
                .map(StatusCard.class::cast);
    }

    private static boolean isFresh(StatusCard status, Instant wall) {
        return status.now().wall().plus(SILENT_AFTER).isAfter(wall);
    }

    private static boolean isOpen(Proposal proposal, StatusCard status) {
        Progress progress = status.progress();
        return status.mode() == Mode.PROPOSING
                && progress != null
                && progress.stage() == Progress.Stage.OPEN
                && progress.proposal().equals(proposal.id());
    }
}
