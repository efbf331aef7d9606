package io.firstlook.cli.streams;

import picocli.CommandLine.Command;

/** {@code firstlook audit}. */
@Command(name = "audit")
public final class AuditCommand {}
