package io.firstlook.cli.access;

import picocli.CommandLine.Command;

/** {@code firstlook token}. */
@Command(name = "token")
public final class TokenCommand {}
