package io.firstlook.system.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.firstlook.cli.Firstlook;
import io.firstlook.commands.config.ConfigFile;
import io.firstlook.commands.config.Configuration;
import io.firstlook.commands.run.ServiceRole;
import io.firstlook.system.Compose;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.yaml.snakeyaml.Yaml;
import picocli.CommandLine.ParseResult;

/** No cluster is at hand, so this holds the manifests to what the command accepts. */
class KubernetesTest {
    private static final Path FOLDER = Compose.ROOT.resolve("deploy/kubernetes");

    private static JsonNode container(String role) throws IOException {
        Object workload = new Yaml()
                .loadAll(Files.readString(FOLDER.resolve(role + ".yaml")))
                .iterator()
                .next();
        return new ObjectMapper().valueToTree(workload).at("/spec/template/spec/containers/0");
    }

    /** As pod number 0 would read it, with only the variables that its manifest gives. */
    private static Configuration configurationOf(ServiceRole role) throws IOException {
        Map<String, String> environment = new HashMap<>();
        for (JsonNode variable : container(role.toString()).get("env")) {
            boolean podName =
                    variable.at("/valueFrom/fieldRef/fieldPath").asText().equals("metadata.name");
            environment.put(variable.get("name").asText(), podName ? "firstlook-" + role + "-0" : "s".repeat(44));
        }
        return ConfigFile.read(FOLDER.resolve("firstlook.yaml"), environment, ServiceRole.sectionsOf(Set.of(role)));
    }

    @ParameterizedTest
    @EnumSource
    void eachWorkloadRunsItsOwnServiceWithTheSecretsThatItNeeds(ServiceRole role) throws IOException {
        String[] args =
                new ObjectMapper().treeToValue(container(role.toString()).get("args"), String[].class);

        ParseResult run = Firstlook.commandLine().parseArgs(args).subcommand();

        assertThat(run.matchedOptionValue("--only", Set.<ServiceRole>of())).containsExactly(role);
        assertThat(configurationOf(role).kafka().servers()).contains("kafka-1");
    }

    @Test
    void allocatorKeepsItsPodsNameAcrossRestarts() throws IOException {
        assertThat(FOLDER.resolve("allocator.yaml")).content().contains("kind: StatefulSet");
        assertThat(configurationOf(ServiceRole.ALLOCATOR).allocator().instance())
                .isEqualTo("firstlook-allocator-0");
    }
}
