package io.firstlook.dispatch.event;

import java.time.Instant;

/**
 * Says that everything the OMS had at {@code sentAt} has been sent on this feed. An AWC that never gets one is not judged by
 * them, so a plain producer needs none.
 *
 * @param sentAt wall time
 */
public record Heartbeat(Feed feed, Instant sentAt) implements TicketEvent, CrewEvent {}
