package io.firstlook.dispatch.board;

import java.time.Instant;

/**
 * Many tickets or crews that the OMS has dropped at once, and that are kept in case that is a fault.
 *
 * @param until the wall time at which the first of them are let go
 */
public record Vanished(int tickets, int crews, Instant until) {}
