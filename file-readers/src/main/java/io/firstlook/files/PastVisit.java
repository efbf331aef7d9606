package io.firstlook.files;

import java.time.Instant;

/** A crew reached a ticket's site. */
public record PastVisit(String crew, String ticket, Instant at) {}
