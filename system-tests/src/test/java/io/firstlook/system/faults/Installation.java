package io.firstlook.system.faults;

import static java.util.stream.Collectors.joining;

import io.firstlook.cli.Firstlook;
import io.firstlook.oms.ReferenceOms;
import io.firstlook.system.compatibility.Release;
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

    static Installation lastRelease() throws IOException, InterruptedException {
        List<Release> releases = Release.all();
        Path root = releases.get(releases.size() - 1).build();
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
