package io.firstlook.cli.plan;

import picocli.CommandLine.Command;

/** {@code firstlook plan}. */
@Command(name = "plan")
public final class PlanCommand {}
