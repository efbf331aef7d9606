package io.firstlook.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plants each kind of break in a small jar. */
class PublicApiTest {
    @TempDir
    Path folder;

    @ParameterizedTest(name = "{2}")
    @CsvSource(delimiter = '|', textBlock = """
            public class Job {}                         | class Job {}                                       | CLASS_LESS_ACCESSIBLE
            public class Job { public enum Kind {} }    | public class Job {}                                | CLASS_REMOVED
            public class Job { public void go() {} }    | public class Job {}                                | METHOD_REMOVED
            public class Job { protected int crews; }   | public class Job { protected long crews; }         | FIELD_TYPE_CHANGED
            public enum Job { OPEN, DONE }              | public enum Job { OPEN }                           | FIELD_REMOVED
            public record Job(int id) {}                | public record Job(int id, int crews) {}            | CONSTRUCTOR_REMOVED
            public class Job implements Cloneable {}    | public class Job {}                                | INTERFACE_REMOVED
            public interface Job {}                     | public interface Job { void go(); }                | METHOD_ADDED_TO_INTERFACE
            public interface Job { void go(); }         | public interface Job { void go() throws Exception; } | METHOD_NOW_THROWS_CHECKED_EXCEPTION
            public interface Job { Iterable<Long> a(); } | public interface Job { Iterable<Byte> a(); }      | GENERICS_CHANGED
            """)
    void plantedBreakIsFound(String before, String after, String found) throws IOException {
        assertThat(apiOf(before).breaksIn(apiOf(after))).anyMatch(each -> each.endsWith(found));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            public record Job(int id) {}     | public record Job(int id, int crews) { public Job(int id) { this(id, 0); } }
            class Job { public void go() {} } | class Job {}
            public class Job { void go() {} } | public class Job {}
            public class Job { Job(int id) {} } | public class Job { Job(long id) {} }
            public class Job { private int a; class B { public B() {} } } | public class Job {}
            public class Job {} | public class Job { public interface Task extends Runnable { default void run() {} } \
                public static class Visit implements Task {} }
            public sealed interface Job { record A(int id) implements Job {} } \
                | public sealed interface Job { int id(); record A(int id) implements Job {} }
            """)
    void changeThatNoCallerCanNoticeIsNoBreak(String before, String after) throws IOException {
        assertThat(apiOf(before).breaksIn(apiOf(after))).isEmpty();
    }

    @Test
    void classThatMovedIsMissedUnlessItsNewModuleIsACompileDependency() throws IOException {
        PublicApi released = apiOf("public class Job {}");
        Path moved = released.jars().get(0);

        assertThat(released.missingFrom(connectorWith(moved, "compile"))).isEmpty();
        assertThat(released.missingFrom(connectorWith(moved, "runtime"))).containsExactly("Job");
    }

    /** What a connector brings, whose classes have all gone to a module that it has in this scope. */
    private List<Path> connectorWith(Path moved, String scope) throws IOException {
        Path root = Files.createDirectory(folder.resolve(scope));
        Files.writeString(root.resolve("pom.xml"), """
                <project><version>2</version><modules><module>connector</module><module>files</module></modules></project>""");
        module(root, "files", moved, "");
        module(root, "connector", apiOf("class Empty {}").jars().get(0), """
                <dependency><groupId>io.firstlook</groupId><artifactId>files</artifactId><scope>%s</scope></dependency>""".formatted(scope));
        return new Build(root).jarsBroughtBy("connector");
    }

    private static void module(Path root, String name, Path jar, String dependency) throws IOException {
        Files.createDirectories(root.resolve(name + "/src/main"));
        Files.copy(jar, Files.createDirectory(root.resolve(name + "/target")).resolve(name + "-2.jar"));
        Files.writeString(
                root.resolve(name + "/pom.xml"),
                "<project><artifactId>%s</artifactId><dependencies>%s</dependencies></project>"
                        .formatted(name, dependency));
    }

    private PublicApi apiOf(String source) throws IOException {
        Path classes = Files.createTempDirectory(folder, "classes");
        Path jar = Path.of(classes + ".jar");
        run(
                "javac",
                "-proc:none",
                Files.writeString(classes.resolve("Job.java"), source).toString());
        run("jar", "--create", "--file", jar.toString(), "-C", classes.toString(), ".");
        return new PublicApi(List.of(jar), List.of());
    }

    private static void run(String tool, String... args) {
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, args))
                .isZero();
    }
}
