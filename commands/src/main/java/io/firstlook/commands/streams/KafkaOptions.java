package io.firstlook.commands.streams;

import static io.firstlook.commands.UsageException.checked;

import io.firstlook.commands.UsageException;
import io.firstlook.commands.config.ConfigFile.Section;
import io.firstlook.commands.config.ConfigOption;
import io.firstlook.commands.config.Configuration;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.client.KafkaSettings;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** Which installation a command works on. A subcommand takes these before or after its own name. */
final class KafkaOptions {

    @Mixin
    private ConfigOption config;

    @Option(
            names = "--servers",
            paramLabel = "HOST:PORT",
            scope = ScopeType.INHERIT,
            description = "The brokers, in place of kafka.servers.")
    private @Nullable String servers;

    Configuration configuration(Section needed) {
        if (config.isAbsent() && servers == null) {
            throw new UsageException(
                    "there is no firstlook.yaml here; name one with --config, or the brokers with --servers");
        }
        return config.isAbsent() ? Configuration.DEFAULTS : config.read(Set.of(needed));
    }

    Topics topics() {
        KafkaSettings kafka = configuration(Section.KAFKA).kafka();
        return checked(() -> new Topics(servers == null ? kafka : kafka.withServers(servers)));
    }
}
