package io.firstlook.cli.streams;

import picocli.CommandLine.Command;

/** {@code firstlook topics}. */
@Command(name = "topics")
public final class TopicsCommand {}
