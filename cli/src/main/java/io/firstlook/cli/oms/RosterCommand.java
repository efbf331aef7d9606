package io.firstlook.cli.oms;

import picocli.CommandLine.Command;

/** {@code firstlook roster}. */
@Command(name = "roster")
public final class RosterCommand {}
