package io.firstlook.cli.run;

import picocli.CommandLine.Command;

/** {@code firstlook run}. */
@Command(name = "run")
public final class RunCommand {}
