package io.firstlook.dispatch.event;

/** Anything that happens to one AWC. The AWC's id travels beside the event, as the record's key. */
public sealed interface Event permits TicketEvent, CrewEvent, Command {}
