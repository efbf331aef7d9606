package io.firstlook.system.faults;

import io.firstlook.commands.run.ServiceRole;
import io.firstlook.demo.servers.EmbeddedDatabase;
import io.firstlook.demo.servers.Ports;
import io.firstlook.schemas.client.KafkaSettings;
import io.firstlook.system.Http;
import io.firstlook.system.SteppedClock;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One {@code firstlook run --only ROLE}, with its own link to the OMS database. Every timeout is the product's default. */
record Service(ServiceRole role, Child process, Http http, Relay omsLink, SteppedClock clock) implements AutoCloseable {
    private static final String CONFIGURATION = """
            kafka: {servers: "%s", partitions: %d}
            oms:
              database: {url: "jdbc:postgresql://%s:%d/%s", user: %s}
            allocator: {instance: %s}
            approval: {port: %d}
            planning: {policy: lookahead}
            """;

    static Service of(ServiceRole role, int number, Path folder, KafkaSettings kafka, int databasePort) {
        String name = role + "-" + number;
        var http = new Http(Ports.free());
        var link = new Relay(databasePort);
        try {
            Files.writeString(
                    folder.resolve(name + ".yaml"),
                    CONFIGURATION.formatted(
                            kafka.servers(),
                            kafka.partitions(),
                            Ports.LOOPBACK,
                            link.port(),
                            Oms.DATABASE,
                            EmbeddedDatabase.USER,
                            name,
                            http.port()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        var arguments = new ArrayList<>(List.of("run", "--only", role.toString(), "--config", name + ".yaml"));

        if (role != ServiceRole.APPROVAL) {
            arguments.addAll(List.of("--monitor", String.valueOf(http.port())));
        }
        var clock = SteppedClock.in(folder.resolve(name + ".clock"));
        Child process = Installation.command(name, folder, arguments);
        process.runOn(clock);
        return new Service(role, process, http, link, clock);
    }

    String name() {
        return process.name();
    }

    /** Why it is not ready; empty if it is. */
    Optional<String> trouble() {
        try {
            Http.Answer answer = http.get("/readyz");
            return answer.status() == 200 ? Optional.empty() : Optional.of(name() + ": " + answer.body());
        } catch (UncheckedIOException e) {
            return Optional.of(name() + " does not answer");
        }
    }

    boolean isActiveConnector() {
        return http.get("/metrics").body().contains("\nfirstlook_connector_active 1");
    }

    @Override
    public void close() throws IOException {
        process.close();
        omsLink.close();
    }
}
