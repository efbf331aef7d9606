package io.firstlook.commands.streams;

import static io.firstlook.commands.UsageException.checked;
import static java.util.Objects.requireNonNullElse;

import io.firstlook.commands.UsageException;
import io.firstlook.commands.config.ConfigFile;
import io.firstlook.commands.config.Configuration;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.client.KafkaSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** Which installation a command works on. A subcommand takes these before or after its own name. */
final class KafkaOptions {
    private static final Path USUAL_FILE = Path.of("firstlook.yaml");

    @Option(
            names = "--config",
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            description = "The configuration. Default: firstlook.yaml, if there is one.")
    private @Nullable Path config;

    @Option(
            names = "--servers",
            paramLabel = "HOST:PORT",
            scope = ScopeType.INHERIT,
            description = "The brokers, in place of kafka.servers.")
    private @Nullable String servers;

    Configuration configuration() {
        if (config == null && !Files.exists(USUAL_FILE)) {
            if (servers == null) {
                throw new UsageException(
                        "there is no firstlook.yaml here; name one with --config, or the brokers with --servers");
            }
            return Configuration.DEFAULTS;
        }
        return ConfigFile.read(
                requireNonNullElse(config, USUAL_FILE), System.getenv(), Set.of(ConfigFile.Section.KAFKA));
    }

    Topics topics() {
        KafkaSettings kafka = configuration().kafka();
        return checked(() -> new Topics(servers == null ? kafka : kafka.withServers(servers)));
    }
}
