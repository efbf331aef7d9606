package io.firstlook.dispatch.board;

import java.time.Duration;

/**
 * An offer to turn a crew toward a waiting FPS ticket. To take it, release the crew from {@code leaving} and lock the ticket
 * as its first stop.
 */
public record Divert(String ticket, String crew, String leaving, Duration travel) {}
