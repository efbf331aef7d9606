package io.firstlook.schemas;

import io.firstlook.dispatch.board.Card;

/**
 * The key of a record on the board: the AWC's id and the {@link Card#key()}, with a tab between them. A record with no value
 * takes the card off.
 */
public record BoardKey(String awc, String card) {
    public static BoardKey parse(String text) {
        int tab = text.indexOf('\t');
        if (tab < 0) {
            throw new UnreadableRecord("the board key \"" + text + "\" has no tab after its AWC");
        }
        return new BoardKey(text.substring(0, tab), text.substring(tab + 1));
    }

    public String text() {
        return awc + '\t' + card;
    }
}
