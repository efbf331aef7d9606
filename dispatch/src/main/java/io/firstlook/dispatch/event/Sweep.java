package io.firstlook.dispatch.event;

/**
 * Follows a complete snapshot or a truncation: whatever this feed last gave before {@code olderThan} no longer exists.
 *
 * @param confirmed whether a person asked for it, so that it counts at once however much it removes
 */
public record Sweep(Feed feed, Version olderThan, boolean confirmed) implements TicketEvent, CrewEvent {}
