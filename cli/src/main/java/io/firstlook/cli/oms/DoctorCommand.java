package io.firstlook.cli.oms;

import picocli.CommandLine.Command;

/** {@code firstlook doctor}. */
@Command(name = "doctor")
public final class DoctorCommand {}
