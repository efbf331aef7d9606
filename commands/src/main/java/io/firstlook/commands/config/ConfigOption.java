package io.firstlook.commands.config;

import io.firstlook.commands.config.ConfigFile.Section;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code --config} of a command that works on an installation. A subcommand takes it before or after its own name. */
public final class ConfigOption {
    @Option(
            names = "--config",
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            description = "The configuration. Default: firstlook.yaml.")
    private @Nullable Path named;

    public Path file() {
        return Objects.requireNonNullElse(named, Path.of("firstlook.yaml"));
    }

    /** Whether no file was named, and the usual one is not here. */
    public boolean isAbsent() {
        return named == null && !Files.exists(file());
    }

    /** Asks the environment only for the secrets of these sections. */
    public Configuration read(Set<Section> needed) {
        return ConfigFile.read(file(), System.getenv(), needed);
    }
}
