package io.firstlook.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the manual to the files that it points at. {@link ArchiveIT} does the same for the archive's copy. */
class ManualTest {
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)\\s]+)\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.+)$");
    private static final Pattern CODE = Pattern.compile("(?ms)^ *```.*?^ *```");

    /** Each link of the README, the changelog, docs/, examples/ and deploy/ that leads to no file or heading under the root. */
    static List<String> brokenLinks(Path root) throws IOException {
        List<String> broken = new ArrayList<>();
        for (Path page : pages(root, "README.md", "CHANGELOG.md", "docs", "examples", "deploy")) {
            for (String link : found(LINK, page)) {
                String[] parts = link.split("#", -1);
                Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
                boolean leads = target.normalize().startsWith(root.normalize())
                        && Files.exists(target)
                        && (parts.length == 1 || anchors(target).contains(parts[1]));
                if (!leads) {
                    broken.add(root.relativize(page) + ": " + link);
                }
            }
        }
        return broken;
    }

    private static List<Path> pages(Path root, String... places) throws IOException {
        List<Path> pages = new ArrayList<>();
        for (String place : places) {
            try (Stream<Path> files = Files.walk(root.resolve(place))) {
                files.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
            }
        }
        return pages;
    }

    private static List<String> anchors(Path page) throws IOException {
        return found(HEADING, page).stream()
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\d _-]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private static List<String> found(Pattern pattern, Path file) throws IOException {
        return pattern.matcher(CODE.matcher(Files.readString(file)).replaceAll(""))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @Test
    void everyLinkLeadsSomewhere() throws IOException {
        assertThat(brokenLinks(Compose.ROOT)).isEmpty();
    }

    @Test
    void missingFileOrHeadingAndAWayOutOfTheTreeAreBrokenLinks(@TempDir Path root) throws IOException {
        for (String folder : List.of("docs", "examples", "deploy")) {
            Files.createDirectory(root.resolve(folder));
        }
        Files.writeString(root.resolve("README.md"), "## The `demo`\n```\n# a comment\n```\n[a](#a-comment) [b](..)");
        Files.createFile(root.resolve("CHANGELOG.md"));
        Files.writeString(root.resolve("examples/a.md"), "[c](../README.md#the-demo) [d](gone.md) [e](../docs)");

        assertThat(brokenLinks(root))
                .containsExactly("README.md: #a-comment", "README.md: ..", "examples/a.md: gone.md");
    }

    @Test
    void readmeListsEveryPage() throws IOException {
        assertThat(found(LINK, Compose.ROOT.resolve("README.md")))
                .containsAll(pages(Compose.ROOT, "docs").stream()
                        .map(page -> Compose.ROOT.relativize(page).toString())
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
