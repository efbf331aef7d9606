package io.firstlook.system;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A package is a small room with one subject, and shows the others only what they use. */
class PackagesTest {
    private static final int MOST_CLASSES = 25;
    private static final Path ROOT = Path.of(System.getProperty("firstlook.root"));
    private static final Pattern CLASS_NAME = Pattern.compile("io\\.firstlook(\\.[a-z]\\w*)+\\.[A-Z]\\w*");

    /** A module that is not here gives its packages its whole name. */
    private static final Map<String, String> SHORT_NAMES = Map.of(
            "allocator-stream", "allocator",
            "approval-service", "approval",
            "file-readers", "files",
            "oms-connector", "oms",
            "travel-cache", "travel");

    /** What a program that uses the planner as a library may name. */
    private static final Set<String> LIBRARY = Set.of(
            "io.firstlook.planner",
            "io.firstlook.planner.model",
            "io.firstlook.planner.plan",
            "io.firstlook.planner.travel");

    private static final List<Source> CLASSES = sourcesIn("main")
            .filter(source -> !source.name().equals("package-info"))
            .toList();

    private record Source(String module, String inPackage, String name, Path file) {
        String fullName() {
            return inPackage + "." + name;
        }

        String text() {
            try {
                return Files.readString(file);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public String toString() {
            return fullName();
        }
    }

    @Test
    void noPackageIsTooLargeToTakeIn() {
        assertThat(groupsOfMoreThan(MOST_CLASSES, Source::inPackage)
                        .map(group -> group.get(0).inPackage() + " has " + group.size()))
                .isEmpty();
    }

    /** No package can then be split between two modules. */
    @Test
    void everyPackageIsNamedForItsModule() {
        assertThat(CLASSES)
                .isNotEmpty()
                .allMatch(source -> source.fullName()
                        .startsWith(
                                "io.firstlook." + SHORT_NAMES.getOrDefault(source.module(), source.module()) + "."));
    }

    @Test
    void everyPackageSaysWhatItIsFor() {
        assertThat(CLASSES.stream()
                        .filter(source -> !Files.exists(source.file().resolveSibling("package-info.java")))
                        .map(Source::inPackage)
                        .distinct())
                .isEmpty();
    }

    @Test
    void oneNameMeansOneClass() {
        assertThat(groupsOfMoreThan(1, Source::name)).isEmpty();
    }

    /** Tests count as users, since those of the whole product lie in packages of their own. */
    @Test
    void publicClassIsUsedOutsideItsPackage() {
        Set<String> named = Stream.concat(CLASSES.stream(), sourcesIn("test"))
                .flatMap(source -> CLASS_NAME
                        .matcher(source.text())
                        .results()
                        .map(MatchResult::group)
                        .filter(name -> !name.matches(source.inPackage() + "\\.\\w+")))
                .collect(toSet());
        List<JavaClass> open = CLASSES.stream()
                .map(source -> ArchitectureTest.PRODUCT.get(source.fullName()))
                .filter(PackagesTest::isPublic)
                .toList();

        Set<JavaClass> needed = withAllThatTheyShow(open.stream()
                .filter(type -> named.contains(type.getName())
                        || LIBRARY.contains(type.getPackageName())
                        || isLoadedByAFramework(type))
                .toList());

        assertThat(open.stream().filter(type -> !needed.contains(type)).map(JavaClass::getName))
                .isEmpty();
    }

    private static boolean isLoadedByAFramework(JavaClass type) {
        return type.tryGetMethod("main", String[].class).isPresent()
                // FreeMarker reads the reports' pages, and only what is public in them.
                || type.getPackageName().equals("io.firstlook.replay.report")
                || type.isAssignableTo("ch.qos.logback.classic.spi.Configurator")
                || type.isAssignableTo("org.apache.kafka.connect.connector.Connector")
                || type.isAssignableTo("org.apache.kafka.connect.storage.OffsetBackingStore")
                || type.isAssignableTo("org.apache.kafka.streams.processor.assignment.TaskAssignor")
                || type.getDirectDependenciesFromSelf().stream()
                        .anyMatch(use -> use.getTargetClass()
                                .getName()
                                .matches("(org.openjdk.jmh.annotations|ai.timefold.solver.core.api)\\..*"));
    }

    /** A caller can hold what a public method returns without ever naming its class. */
    private static Set<JavaClass> withAllThatTheyShow(List<JavaClass> types) {
        Map<JavaClass, List<JavaClass>> nested = ArchitectureTest.PRODUCT.stream()
                .filter(type -> type.isMemberClass() && isPublic(type))
                .collect(groupingBy(type -> type.getEnclosingClass().orElseThrow()));
        Set<JavaClass> shown = new HashSet<>();
        Deque<JavaClass> waiting = new ArrayDeque<>(types);
        while (!waiting.isEmpty()) {
            JavaClass type = waiting.remove();
            if (type.getName().startsWith("io.firstlook.") && shown.add(type)) {
                type.getMembers().stream()
                        .filter(PackagesTest::isPublic)
                        .forEach(member -> waiting.addAll(member.getAllInvolvedRawTypes()));
                type.getEnclosingClass().ifPresent(waiting::add);
                waiting.addAll(nested.getOrDefault(type, List.of()));
                waiting.addAll(type.getAllClassesSelfIsAssignableTo());
                if (type.isInterface() && type.reflect().isSealed()) {
                    waiting.addAll(type.getSubclasses());
                }
            }
        }
        return shown;
    }

    private static boolean isPublic(HasModifiers declared) {
        return declared.getModifiers().contains(JavaModifier.PUBLIC);
    }

    private static Stream<List<Source>> groupsOfMoreThan(int most, Function<Source, String> key) {
        return CLASSES.stream().collect(groupingBy(key)).values().stream().filter(group -> group.size() > most);
    }

    private static Stream<Source> sourcesIn(String part) {
        List<Source> sources = new ArrayList<>();
        try (Stream<Path> modules = Files.list(ROOT)) {
            for (Path module : modules.toList()) {
                Path java = module.resolve("src").resolve(part).resolve("java");
                if (Files.isDirectory(java)) {
                    try (Stream<Path> files = Files.walk(java)) {
                        files.filter(file -> file.toString().endsWith(".java"))
                                .forEach(file -> sources.add(new Source(
                                        module.getFileName().toString(),
                                        java.relativize(file.getParent())
                                                .toString()
                                                .replace('/', '.'),
                                        file.getFileName().toString().replace(".java", ""),
                                        file)));
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return sources.stream();
    }
}
