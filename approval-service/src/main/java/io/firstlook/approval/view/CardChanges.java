package io.firstlook.approval.view;

import io.firstlook.approval.board.AwcBoard;
import io.firstlook.dispatch.board.Card;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
