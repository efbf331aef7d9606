package io.firstlook.cli.faults;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.cli.Firstlook;
import io.firstlook.cli.Launched;
import io.firstlook.oms.ReferenceOms;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** One version of Firstlook, and the reference OMS that came with it. */
record Installation(String classPath, String omsSchema) {
    static Installation today() {
        return new Installation(
                Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                        .filter(entry -> !entry.contains("test-classes"))
                        .collect(joining(File.pathSeparator)),
                ReferenceOms.sql());
    }

    /** As the compatibility tests have built it. */
    static Installation lastRelease() throws IOException {
        Path module = Launched.TARGET.resolve("../../compatibility");
        List<String> releases = Files.readAllLines(module.resolve("releases.txt"));
        Path root = module.resolve("target/releases")
                .resolve(releases.get(releases.size() - 1).split(" ", 2)[1]);
        assertThat(root.resolve("built-at"))
                .as("the last release, which `mvn verify -Dslow` builds")
                .exists();
        Path scripts = root.resolve("oms-connector/src/main/resources/io/firstlook/oms");
        return new Installation(
                Files.readString(root.resolve("benchmarks/target/classpath.txt")),
                Files.readString(scripts.resolve("write-back.sql"))
                        + Files.readString(scripts.resolve("reference.sql")));
    }

    /** Every later start in this folder is of this version. */
    void putIn(Path folder) throws IOException {
        Files.writeString(folder.resolve("installed.args"), "-cp \"" + classPath + "\"");
    }

    /** The {@code firstlook} command of whichever version the folder has when it is started. */
    static Child command(String name, Path folder, List<String> arguments) {
        return new Child(
                name,
                folder,
                Stream.concat(Stream.of("@installed.args", Firstlook.class.getName()), arguments.stream())
                        .toList());
    }
}
