package io.firstlook.dispatch.event;

/** Follows a complete snapshot or a truncation: whatever this feed last gave before {@code olderThan} no longer exists. */
public record Sweep(Feed feed, Version olderThan) implements TicketEvent, CrewEvent {}
