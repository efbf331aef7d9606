package io.firstlook.cli.demo;

import picocli.CommandLine.Command;

/** {@code firstlook demo}. */
@Command(name = "demo")
public final class DemoCommand {}
