package io.firstlook.cli.streams;

import picocli.CommandLine.Command;

/** {@code firstlook dead-letters}. */
@Command(name = "dead-letters")
public final class DeadLettersCommand {}
