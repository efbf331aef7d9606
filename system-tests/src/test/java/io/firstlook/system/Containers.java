package io.firstlook.system;

import static org.awaitility.Awaitility.await;

import com.github.dockerjava.api.model.ExposedPort;
import com.github.dockerjava.api.model.PortBinding;
import com.github.dockerjava.api.model.Ports.Binding;
import io.firstlook.demo.servers.Ports;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.utility.DockerImageName;

/** The shared servers of the {@code testcontainers} profile: the images and broker settings of docker-compose.yml. */
final class Containers {
    private Containers() {}

    static Server kafka() {
        int port = Ports.free();
        Compose.Service service = Compose.service("kafka");
        GenericContainer<?> broker = container(service)
                .withEnv(service.environment())
                .withEnv("KAFKA_LISTENERS", "PLAINTEXT://:" + port + ",CONTROLLER://:9093")
                .withEnv("KAFKA_ADVERTISED_LISTENERS", "PLAINTEXT://" + Ports.LOOPBACK + ":" + port)
                .withEnv("KAFKA_CONTROLLER_QUORUM_VOTERS", "1@localhost:9093");
        return start(
                broker,
                port,
                "/opt/kafka/bin/kafka-topics.sh",
                "--bootstrap-server",
                Ports.LOOPBACK + ":" + port,
                "--list");
    }

    static Server database() {
        int port = Ports.free();
        GenericContainer<?> database = container(Compose.service("oms"))
                .withEnv("POSTGRES_HOST_AUTH_METHOD", "trust")
                .withEnv("PGPORT", String.valueOf(port))
                .withCommand(
                        "postgres",
                        "-c",
                        "wal_level=logical",
                        "-c",
                        "max_replication_slots=40",
                        "-c",
                        "max_wal_senders=40");
        return start(database, port, "pg_isready", "--host", Ports.LOOPBACK, "--username", "postgres");
    }

    private static GenericContainer<?> container(Compose.Service service) {
        return new GenericContainer<>(DockerImageName.parse(service.image()));
    }

    /** The port is fixed, since Docker would choose another at each start. */
    private static Server start(GenericContainer<?> container, int port, String... isReady) {
        var binding = new PortBinding(Binding.bindIpAndPort(Ports.LOOPBACK, port), ExposedPort.tcp(port));
        container.withCreateContainerCmdModifier(create -> create.withExposedPorts(binding.getExposedPort())
                .getHostConfig()
                .withPortBindings(binding));
        Runnable awaitReady = () -> await().atMost(LiveStack.PATIENCE)
                .until(() -> container.execInContainer(isReady).getExitCode() == 0);
        Runnable stop = () -> {
            if (container.isRunning()) {
                container
                        .getDockerClient()
                        .stopContainerCmd(container.getContainerId())
                        .exec();
            }
        };
        Runnable restart = () -> {
            container
                    .getDockerClient()
                    .restartContainerCmd(container.getContainerId())
                    .exec();
            awaitReady.run();
        };
        container.start();
        awaitReady.run();
        return new Server(port, stop, restart, container::stop);
    }
}
