package io.firstlook.commands.config;

import io.firstlook.commands.UsageException;
import java.io.StringReader;
import java.util.Optional;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;

/** Parses YAML into nodes that know their lines. No object is ever built from a tag. */
final class YamlText {
    private static final int MOST_CHARACTERS = 1 << 20;
    private static final int MOST_LEVELS = 32;

    /** Settings copied from a web page have no-break spaces after their colons. */
    private static final Pattern KEY_THEN_HARD_SPACE = Pattern.compile("(?m)^( *[\\w-]+:)\u00A0");

    private YamlText() {}

    /** Empty for a file that sets nothing. */
    static Optional<YamlSetting> parse(String file, String text) {
        if (text.length() > MOST_CHARACTERS) {
            throw new UsageException(file + " is larger than 1 MiB, which is the limit. Is it the right file?");
        }
        var limits = new LoaderOptions();
        limits.setNestingDepthLimit(MOST_LEVELS);
        limits.setMaxAliasesForCollections(1_000);

        try {
            return Optional.ofNullable(new Yaml(limits)
                            .compose(new StringReader(
                                    KEY_THEN_HARD_SPACE.matcher(text).replaceAll("$1 "))))
                    .map(root -> new YamlSetting(file, "", 1, root));
        } catch (MarkedYAMLException broken) {
            // The parser's own message quotes the line, which may hold a secret. So may the name of an alias or a tag.
            String problem = broken.getProblem().replaceFirst("(?s)(undefined alias|tag handle|not allowed:).*", "$1");
            String cure = problem.contains("\\t(TAB)' that")
                    ? "Indent with spaces."
                    : "Check the indents, and put quotes around a value with punctuation.";
            throw new UsageException(file + " line " + (broken.getProblemMark().getLine() + 1)
                    + ": the YAML is broken (" + problem + "). " + cure);
        } catch (YAMLException | NumberFormatException broken) {
            throw new UsageException(file + " cannot be read as YAML: " + broken.getMessage());
        }
    }
}
