package io.firstlook.system;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.yaml.snakeyaml.Yaml;

/** The project's docker-compose.yml, for tests that run its commands and settings. */
public final class Compose {
    public static final Path ROOT = Path.of(System.getProperty("firstlook.root", ".."));

    public record Service(String image, List<String> command, Map<String, String> environment, List<String> volumes) {}

    private Compose() {}

    public static Service service(String name) {
        try {
            Map<String, Map<String, Map<String, Object>>> file =
                    new Yaml().load(Files.readString(ROOT.resolve("docker-compose.yml")));
            Map<String, Object> service = file.get("services").get(name);
            var environment = new TreeMap<String, String>();
            ((Map<?, ?>) service.get("environment"))
                    .forEach((key, value) -> environment.put(key.toString(), value.toString()));
            return new Service(
                    service.get("image").toString(),
                    texts(service.get("command")),
                    environment,
                    texts(service.get("volumes")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<String> texts(Object list) {
        return list == null
                ? List.of()
                : ((List<?>) list).stream().map(String::valueOf).toList();
    }
}
