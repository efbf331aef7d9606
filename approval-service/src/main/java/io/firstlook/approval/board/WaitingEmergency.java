package io.firstlook.approval.board;

import io.firstlook.dispatch.board.Card;
import io.firstlook.dispatch.board.Card.SetAsideCard;
import io.firstlook.dispatch.board.Card.TicketCard;
import io.firstlook.planner.model.TicketType;
import io.firstlook.planner.plan.Timeliness;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An FPS ticket that no crew has reached, as it stands at one moment of storm time. One with no due time is at risk: a crew has
 * cleared it unseen by the OMS, or its card comes from an allocator that knows no targets.
 *
 * @param emergencyAt when it became one, and its clock started
 * @param why it is in no plan, or is set aside
 */
public record WaitingEmergency(
        String ticket,
        TicketType type,
        Timeliness timeliness,
        @Nullable Instant reportedAt,
        @Nullable Instant emergencyAt,
        @Nullable Instant dueAt,
        @Nullable Instant expectedAt,
        @Nullable String expectedCrew,
        @Nullable String why,
        Map<String, String> details) {

    public static List<WaitingEmergency> on(AwcBoard board, Instant now) {
        return board.cards().values().stream()
                .flatMap(card -> of(card, now).stream())
                .toList();
    }

    /** Empty unless the card is that of a waiting emergency. */
    public static Optional<WaitingEmergency> of(@Nullable Card card, Instant now) {
        if (card instanceof TicketCard open && open.ticket().type().isEmergency() && !open.reached()) {
            return Optional.of(new WaitingEmergency(
                    open.ticket().id(),
                    open.ticket().type(),
                    Objects.requireNonNullElse(open.timeliness(now), Timeliness.AT_RISK),
                    open.ticket().reportedAt(),
                    open.emergencyAt(),
                    open.dueAt(),
                    open.expectedAt(),
                    open.crew(),
                    open.why(),
                    open.ticket().details()));
        }
        if (card instanceof SetAsideCard aside
                && aside.type() != null
                && aside.type().isEmergency()) {
            return Optional.of(new WaitingEmergency(
                    aside.ticket(),
                    aside.type(),
                    aside.dueAt() == null ? Timeliness.AT_RISK : Timeliness.of(aside.dueAt(), null, now),
                    null,
                    null,
                    aside.dueAt(),
                    null,
                    null,
                    aside.reason(),
                    aside.details()));
        }
        return Optional.empty();
    }

    /** Null unless the card is that of a waiting emergency. */
    public static @Nullable Timeliness timelinessOf(@Nullable Card card, Instant now) {
        return of(card, now).map(WaitingEmergency::timeliness).orElse(null);
    }
}
