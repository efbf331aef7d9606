package io.firstlook.approval.view.board;

import io.firstlook.approval.board.AwcBoard;
import io.firstlook.approval.view.Briefing;
import io.firstlook.dispatch.board.Card;
import io.firstlook.dispatch.board.Card.CrewCard;
import io.firstlook.dispatch.board.Card.ProposalCard;
import io.firstlook.dispatch.board.Card.TicketCard;
import io.firstlook.planner.plan.Pipeline;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The cards that differ between two boards, in the order of their keys.
 *
 * @param removed those that have gone, or whose key now holds another kind of card
 */
record CardChanges(List<Card> posted, List<Card> removed) {
    /** Walks both boards side by side. Every console does this at every update, and nearly all cards are shared. */
    static CardChanges between(AwcBoard shown, AwcBoard now) {
        var changes = new CardChanges(new ArrayList<>(), new ArrayList<>());
        var older = shown.cards().entrySet().iterator();
        var newer = now.cards().entrySet().iterator();
        Map.Entry<String, Card> was = next(older);
        Map.Entry<String, Card> is = next(newer);
        while (was != null || is != null) {
            int order = was == null ? 1 : is == null ? -1 : was.getKey().compareTo(is.getKey());
            changes.add(
                    was == null || order > 0 ? null : was.getValue(), is == null || order < 0 ? null : is.getValue());
            was = order <= 0 ? next(older) : was;
            is = order >= 0 ? next(newer) : is;
        }
        return changes;
    }

    /** Adds the cards that are as they were, but show a ticket whose needs or details have changed. */
    CardChanges withRebriefed(AwcBoard shown, AwcBoard now) {
        boolean sameClassNeeds = shown.status()
                .settings()
                .plan()
                .needs()
                .equals(now.status().settings().plan().needs());
        Set<String> rebriefed = (sameClassNeeds ? posted : now.cards().values())
                .stream()
                        .flatMap(card -> card instanceof TicketCard open
                                ? Stream.of(open.ticket().id())
                                : Stream.empty())
                        .filter(id -> !Briefing.of(shown, List.of(id)).equals(Briefing.of(now, List.of(id))))
                        .collect(Collectors.toSet());
        if (rebriefed.isEmpty()) {
            return this;
        }
        Predicate<Pipeline> hasOne = pipeline -> pipeline.line().stream().anyMatch(rebriefed::contains);
        return with(Stream.of(
                        now.all(TicketCard.class)
                                .filter(card -> rebriefed.contains(card.ticket().id())),
                        now.all(CrewCard.class).filter(card -> hasOne.test(card.published())),
                        now.all(ProposalCard.class)
                                .filter(card ->
                                        card.proposal().pipelines().stream().anyMatch(hasOne)))
                .flatMap(cards -> cards));
    }

    /** Adds cards that may be as they were, but read differently now. */
    CardChanges with(Stream<? extends Card> more) {
        SortedMap<String, Card> all = new TreeMap<>();
        Stream.concat(posted.stream(), more).forEach(card -> all.put(card.key(), card));
        return new CardChanges(List.copyOf(all.values()), removed);
    }

    private void add(@Nullable Card was, @Nullable Card is) {
        if (is != null && !Objects.equals(is, was)) {
            posted.add(is);
        }
        if (was != null && !was.getClass().isInstance(is)) {
            removed.add(was);
        }
    }

    private static Map.@Nullable Entry<String, Card> next(Iterator<Map.Entry<String, Card>> cards) {
        return cards.hasNext() ? cards.next() : null;
    }
}
