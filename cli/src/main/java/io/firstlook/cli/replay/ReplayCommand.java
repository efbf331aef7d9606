package io.firstlook.cli.replay;

import picocli.CommandLine.Command;

/** {@code firstlook replay}. */
@Command(name = "replay")
public final class ReplayCommand {}
