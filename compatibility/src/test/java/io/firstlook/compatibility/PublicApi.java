package io.firstlook.compatibility;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChangeType;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javassist.CtBehavior;
import javassist.Modifier;

/** The public and protected classes and members of some jars, taken together so that a class may move between them. */
record PublicApi(List<Path> jars, List<String> libraries) {
    static PublicApi of(Build build) throws IOException {
        return new PublicApi(build.jars(), build.libraries());
    }

    /** What would no longer link, or no longer compile, against the later jars. No program can have used a new class. */
    List<String> breaksIn(PublicApi later) {
        return compare(later).stream()
                .filter(type -> type.getOldClass().isPresent())
                .flatMap(PublicApi::breaks)
                .toList();
    }

    /** The public classes that the later jars do not hold. */
    List<String> missingFrom(List<Path> later) throws IOException {
        Set<String> held = new TreeSet<>();
        for (Path jar : later) {
            try (var zip = new ZipFile(jar.toFile())) {
                zip.stream().map(ZipEntry::getName).forEach(held::add);
            }
        }
        return compare(new PublicApi(List.of(), libraries)).stream()
                .map(JApiClass::getFullyQualifiedName)
                .filter(name -> !held.contains(name.replace('.', '/') + ".class"))
                .toList();
    }

    private List<JApiClass> compare(PublicApi later) {
        var options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.setNoAnnotations(true);
        options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
        options.setOldClassPath(classPath());
        options.setNewClassPath(later.classPath());
        return new JarArchiveComparator(options).compare(archives(), later.archives());
    }

    private static Stream<String> breaks(JApiClass type) {
        String name = type.getFullyQualifiedName();
        List<String> breaks = new ArrayList<>();
        note(type, name, type, breaks);
        note(type, name + " extends", type.getSuperclass(), breaks);
        type.getInterfaces()
                .forEach(each -> note(type, name + " implements " + each.getFullyQualifiedName(), each, breaks));
        type.getConstructors().stream()
                .filter(each -> isVisible(each.getOldConstructor()))
                .forEach(each -> note(type, name + " constructor", each, breaks));
        type.getMethods().forEach(each -> note(type, name + "." + each.getName(), each, breaks));
        type.getFields().forEach(each -> note(type, name + "." + each.getName(), each, breaks));
        type.getMethods().forEach(each -> noteGenerics(each.getOldMethod(), each.getNewMethod(), breaks));
        type.getConstructors()
                .forEach(each -> noteGenerics(each.getOldConstructor(), each.getNewConstructor(), breaks));
        return breaks.stream();
    }

    /** japicmp lets some changes of a type argument pass. */
    private static <B extends CtBehavior> void noteGenerics(
            Optional<B> before, Optional<B> after, List<String> breaks) {
        if (isVisible(before)
                && after.isPresent()
                && !Objects.equals(
                        before.get().getGenericSignature(), after.get().getGenericSignature())) {
            breaks.add(before.get().getLongName() + ": GENERICS_CHANGED");
        }
    }

    private static boolean isVisible(Optional<? extends CtBehavior> member) {
        return member.isPresent() && (member.get().getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
    }

    private static void note(JApiClass owner, String what, JApiCompatibility part, List<String> breaks) {
        part.getCompatibilityChanges().stream()
                .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                .filter(change -> !(asksOnlyImplementers(change.getType()) && wasSealed(owner)))
                .forEach(change -> breaks.add(what + ": " + change.getType()));
    }

    private static boolean asksOnlyImplementers(JApiCompatibilityChangeType change) {
        return change == JApiCompatibilityChangeType.METHOD_ADDED_TO_INTERFACE
                || change == JApiCompatibilityChangeType.METHOD_ABSTRACT_ADDED_IN_IMPLEMENTED_INTERFACE;
    }

    /** Nobody else can have implemented it. */
    private static boolean wasSealed(JApiClass type) {
        return type.getOldClass()
                .map(old -> old.getClassFile2().getAttribute("PermittedSubclasses") != null)
                .orElse(false);
    }

    private List<String> classPath() {
        return Stream.concat(jars.stream().map(Path::toString), libraries.stream())
                .toList();
    }

    private List<JApiCmpArchive> archives() {
        return jars.stream().map(jar -> new JApiCmpArchive(jar.toFile(), "")).toList();
    }
}
