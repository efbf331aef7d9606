package io.firstlook.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the README and the pages under docs/ to the files that they point at. */
class ManualTest {
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)\\s]+)\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.+)$");
    private static final Path README = Compose.ROOT.resolve("README.md");

    static List<Path> docs() throws IOException {
        try (Stream<Path> files = Files.list(Compose.ROOT.resolve("docs"))) {
            return files.filter(file -> file.toString().endsWith(".md"))
                    .sorted()
                    .toList();
        }
    }

    static Stream<Path> pages() throws IOException {
        return Stream.concat(Stream.of(README), docs().stream());
    }

    private static List<String> found(Pattern pattern, Path file) throws IOException {
        return pattern.matcher(Files.readString(file))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsSomewhere(Path page) throws IOException {
        for (String link : found(LINK, page)) {
            String[] parts = link.split("#", -1);
            Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
            assertThat(target).as("%s in %s", link, page).exists();
            if (parts.length > 1) {
                assertThat(found(HEADING, target))
                        .as("%s in %s", link, page)
                        .map(heading -> heading.toLowerCase(Locale.ROOT)
                                .replaceAll("[^\\p{L}\\d _-]", "")
                                .replace(' ', '-'))
                        .contains(parts[1]);
            }
        }
    }

    @Test
    void readmeListsEveryPage() throws IOException {
        assertThat(found(LINK, README))
                .containsAll(docs().stream()
                        .map(page -> "docs/" + page.getFileName())
                        .toList());
    }

    @Test
    void runbookCoversEveryAlert() throws IOException {
        assertThat(found(Pattern.compile("\\| `(Firstlook\\w+)` \\|"), Compose.ROOT.resolve("docs/runbook.md")))
                .isNotEmpty()
                .isEqualTo(
                        found(Pattern.compile("alert: (\\w+)"), Compose.ROOT.resolve("deploy/monitoring/alerts.yaml")));
    }
}
