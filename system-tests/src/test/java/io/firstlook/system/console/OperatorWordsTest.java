package io.firstlook.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.system.Compose;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keeps the paper's words out of every sentence that can reach an operator, also those that no browser test provokes. */
class OperatorWordsTest {
    /** A colon after one of them makes it a control's id, and an underscore a field's name. */
    static final Pattern JARGON =
            Pattern.compile("(?i:\\b((un)?(freez|froz)[a-z]*|release[ds]?|beta|cadence)\\b(?!:\\S))"
                    + "|[βΔ]|(?<![\\w-])[kT](?![\\w-])");

    private static final Pattern COMMENT = Pattern.compile("(?s)/\\*.*?\\*/|(?<!:)//[^\\n]*");
    private static final Pattern INSERTION = Pattern.compile("\\$\\{[^{}`\"]*}");
    private static final Pattern WORDING =
            Pattern.compile("\"(?:[^\"\\\\\\n]|\\\\.)*\"|`[^`\\n]*`|(?<=>)[^<>=;(){}\\n]+(?=</)");
    private static final Pattern NAME = Pattern.compile("\"[a-z_]+\"");

    @ParameterizedTest
    @ValueSource(
            strings = {"planner/src/main/java", "dispatch/src/main/java", "approval-service/src/main/resources/console"
            })
    void noReasonRefusalOrLabelHasThePapersWords(String folder) throws IOException {
        List<String> wordings = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Compose.ROOT.resolve(folder))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String code = COMMENT.matcher(Files.readString(file)).replaceAll("");
                WORDING.matcher(INSERTION.matcher(code).replaceAll("…"))
                        .results()
                        .map(MatchResult::group)
                        .filter(NAME.asMatchPredicate().negate())
                        .forEach(wordings::add);
            }
        }

        assertThat(wordings).hasSizeGreaterThan(50);
        assertThat(wordings.stream().filter(JARGON.asPredicate())).isEmpty();
    }

    @Test
    void consolesManualHasNoneEither() throws IOException {
        assertThat(Files.readAllLines(Compose.ROOT.resolve("docs/console.md")).stream()
                        .filter(JARGON.asPredicate()))
                .isEmpty();
    }
}
