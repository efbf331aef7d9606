package io.firstlook.approval.board;

import io.firstlook.dispatch.board.Card;
import org.jspecify.annotations.Nullable;

/**
 * One change to a board.
 *
 * @param card null if the card with this key is taken down
 */
public record Posting(String awc, String key, @Nullable Card card) {}
