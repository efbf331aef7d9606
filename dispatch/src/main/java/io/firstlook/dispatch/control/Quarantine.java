package io.firstlook.dispatch.control;

import java.time.Instant;

/**
 * Why Firstlook itself has withheld a ticket or paused a crew. It also ends when the row changes in the OMS.
 *
 * @param until storm time
 */
public record Quarantine(String reason, Instant until) {}
