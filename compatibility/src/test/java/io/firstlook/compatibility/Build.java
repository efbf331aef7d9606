package io.firstlook.compatibility;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** A checkout that has been packaged. */
record Build(Path root) {
    static final Build TODAY =
            new Build(Path.of(System.getProperty("firstlook.root", "..")).toAbsolutePath());

    /** Those that have main source. */
    List<String> modules() {
        return select(".", "/*/*:modules/*").stream()
                .filter(module -> Files.isDirectory(root.resolve(module).resolve("src/main")))
                .toList();
    }

    List<Path> jars() {
        return modules().stream().map(this::jarOf).toList();
    }

    /** The jars that a program can compile against if it depends on this artifact alone. */
    List<Path> jarsBroughtBy(String artifact) {
        String compiled =
                "/*/*:dependencies/*[*:groupId='io.firstlook' and not(*:scope!='compile' or *:optional='true')]";
        return modules().stream()
                .filter(module -> artifactOf(module).equals(artifact))
                .flatMap(module -> Stream.concat(
                        Stream.of(jarOf(module)),
                        select(module, compiled + "/*:artifactId").stream()
                                .flatMap(dependency -> jarsBroughtBy(dependency).stream())))
                .distinct()
                .toList();
    }

    String version() {
        return select(".", "/*/*:version").get(0);
    }

    String artifactOf(String module) {
        return select(module, "/*/*:artifactId").get(0);
    }

    /** Every library of every module, since the benchmarks depend on them all. */
    List<String> libraries() throws IOException {
        return List.of(Files.readString(root.resolve("benchmarks/target/classpath.txt"))
                .split(File.pathSeparator));
    }

    private Path jarOf(String module) {
        String name = select(module, "/*/*:build/*:finalName").stream()
                .findAny()
                .orElse(artifactOf(module) + "-" + version());
        return root.resolve(module).resolve("target").resolve(name + ".jar");
    }

    /** Texts from a module's POM. {@code *:name} is an element in any namespace, which the JDK's XPath lacks. */
    private List<String> select(String module, String path) {
        var pom =
                new InputSource(root.resolve(module).resolve("pom.xml").toUri().toString());
        try {
            var nodes = (NodeList) XPathFactory.newDefaultInstance()
                    .newXPath()
                    .evaluate(path.replaceAll("\\*:(\\w+)", "*[local-name()='$1']"), pom, XPathConstants.NODESET);
            return IntStream.range(0, nodes.getLength())
                    .mapToObj(index -> nodes.item(index).getTextContent())
                    .toList();
        } catch (XPathExpressionException e) {
            throw new AssertionError("cannot read " + pom.getSystemId(), e);
        }
    }
}
