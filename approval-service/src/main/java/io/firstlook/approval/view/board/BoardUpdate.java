package io.firstlook.approval.view.board;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.firstlook.approval.board.AwcBoard;
import io.firstlook.approval.board.WaitingEmergency;
import io.firstlook.approval.view.Arrivals;
import io.firstlook.dispatch.board.Card;
import io.firstlook.dispatch.board.Card.ControlCard;
import io.firstlook.dispatch.board.Card.CrewCard;
import io.firstlook.dispatch.board.Card.NoticeCard;
import io.firstlook.dispatch.board.Card.ProposalCard;
import io.firstlook.dispatch.board.Card.SetAsideCard;
import io.firstlook.dispatch.board.Card.TicketCard;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What differs between the board that a client has and the present one, however many changes lie between them. */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record BoardUpdate(
        ClockView clock,
        @Nullable StatusView status,
        @Nullable ProposedChanges proposal,
        List<Item> crews,
        List<Item> tickets,
        List<Item> setAside,
        List<Item> controls,
        List<Item> notices,
        @Nullable Removed removed) {

    /** The ids that have left each list. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    public record Removed(
            List<String> crews,
            List<String> tickets,
            List<String> setAside,
            List<String> controls,
            List<String> notices) {
        private static final Removed NOTHING = new Removed(List.of(), List.of(), List.of(), List.of(), List.of());
    }

    private record Difference(List<Item> changed, List<String> removed) {
        static <C extends Card> Difference of(CardChanges cards, Class<C> type, Function<C, Item> view) {
            return new Difference(
                    cards.posted().stream()
                            .filter(type::isInstance)
                            .map(type::cast)
                            .map(view)
                            .toList(),
                    cards.removed().stream()
                            .filter(type::isInstance)
                            .map(type::cast)
                            .map(view)
                            .map(Item::id)
                            .toList());
        }
    }

    /** Leaves out what has changed with time alone. */
    public static BoardUpdate between(AwcBoard shown, AwcBoard now, InstantSource storm) {
        Instant at = storm.instant();
        return between(shown, at, now, at);
    }

    /** Each board comes with the storm time at which it is shown. */
    public static BoardUpdate between(AwcBoard shown, Instant shownAt, AwcBoard now, Instant at) {
        var before = new Arrivals(shown);
        var arrivals = new Arrivals(now);
        Set<String> moved = arrivals.movedSince(before);
        var cards = CardChanges.between(shown, now)
                .withRebriefed(shown, now)
                .with(now.cards().values().stream()
                        .filter(card ->
                                WaitingEmergency.timelinessOf(card, shownAt) != WaitingEmergency.timelinessOf(card, at)
                                        || (card instanceof TicketCard open
                                                && moved.contains(open.ticket().id())
                                                && !before.at(open).equals(arrivals.at(open)))));
        var crews = Difference.of(cards, CrewCard.class, card -> Item.CrewLine.of(now, card));
        var tickets = Difference.of(cards, TicketCard.class, card -> Item.OpenTicket.of(now, card, arrivals, at));
        var setAside = Difference.of(cards, SetAsideCard.class, card -> Item.SetAside.of(card, at));
        var controls = Difference.of(cards, ControlCard.class, Item.ControlInForce::of);
        var notices = Difference.of(cards, NoticeCard.class, Item.Notice::of);
        var removed = new Removed(crews.removed, tickets.removed, setAside.removed, controls.removed, notices.removed);
        StatusView status = StatusView.of(now);
        return new BoardUpdate(
                ClockView.of(now, InstantSource.fixed(at)),
                status.equals(StatusView.of(shown)) ? null : status,
                now.proposal()
                        .filter(newest -> cards.posted().stream().anyMatch(ProposalCard.class::isInstance))
                        .map(newest -> ProposedChanges.of(now, newest))
                        .orElse(null),
                crews.changed,
                tickets.changed,
                setAside.changed,
                controls.changed,
                notices.changed,
                removed.equals(Removed.NOTHING) ? null : removed);
    }
}
