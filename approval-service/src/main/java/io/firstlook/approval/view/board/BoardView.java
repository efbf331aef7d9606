package io.firstlook.approval.view.board;

import io.firstlook.approval.board.AwcBoard;
import io.firstlook.dispatch.board.Card.ControlCard;
import io.firstlook.dispatch.board.Card.CrewCard;
import io.firstlook.dispatch.board.Card.NoticeCard;
import io.firstlook.dispatch.board.Card.SetAsideCard;
import io.firstlook.dispatch.board.Card.TicketCard;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Everything that the console shows of an AWC. */
public record BoardView(
        String awc,
        ClockView clock,
        StatusView status,
        @Nullable ProposedChanges proposal,
        List<BoardItem.CrewWithStops> crews,
        List<BoardItem.OpenTicket> tickets,
        List<BoardItem.SetAside> setAside,
        List<BoardItem.ControlInForce> controls,
        List<BoardItem.Notice> notices) {

    public static BoardView of(AwcBoard board, InstantSource storm) {
        Instant now = storm.instant();

        return new BoardView(
                board.id(),
                ClockView.of(board, storm),
                StatusView.of(board),
                board.proposal()
                        .map(newest -> ProposedChanges.of(board, newest))
                        .orElse(null),
                board.all(CrewCard.class)
                        .map(card -> BoardItem.CrewWithStops.of(board, card))
                        .toList(),
                board.all(TicketCard.class)
                        .map(card -> BoardItem.OpenTicket.of(board, card, now))
                        .toList(),
                board.all(SetAsideCard.class)
                        .map(card -> BoardItem.SetAside.of(card, now))
                        .toList(),
                board.all(ControlCard.class).map(BoardItem.ControlInForce::of).toList(),
                board.all(NoticeCard.class)
                        .sorted(Comparator.comparingLong(NoticeCard::number))
                        .map(BoardItem.Notice::of)
                        .toList());
    }
}
