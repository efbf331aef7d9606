package io.firstlook.dispatch.output;

import io.firstlook.dispatch.event.Command;

/** An answer to the {@link Command.Request} with this id. */
public record Reply(String request, Answer answer) {}
