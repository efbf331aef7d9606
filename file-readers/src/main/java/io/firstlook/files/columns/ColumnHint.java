package io.firstlook.files.columns;

import io.firstlook.files.text.Spelling;
import io.firstlook.files.text.UnusableFile;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The user's word on which column holds a field. An empty header means that none does. */
public record ColumnHint(String given, @Nullable FileKind kind, String name, String header) {
    public static ColumnHint parse(String given) {
        String[] sides = given.split("=", 2);
        String[] target =
                sides[0].strip().toLowerCase(Locale.ROOT).replace('-', '_').split("\\.", 2);
        String name = target[target.length - 1];
        List<FileKind> kinds = Arrays.stream(FileKind.values())
                .filter(kind -> target.length == 1 || kind.label().equals(target[0]))
                .filter(kind ->
                        kind.fields().stream().anyMatch(field -> field.label().equals(name)))
                .toList();
        if (sides.length < 2 || kinds.isEmpty()) {
            throw new UnusableFile("--column " + Spelling.quoted(given)
                    + " is not NAME=HEADER or FILE.NAME=HEADER. The names are:"
                    + Arrays.stream(FileKind.values())
                            .map(kind -> "\n  " + kind.label() + ": " + Field.labels(kind.fields()))
                            .collect(Collectors.joining()));
        }
        return new ColumnHint(given, target.length == 1 ? null : kinds.get(0), name, sides[1].strip());
    }

    public boolean isFor(FileKind file, Field field) {
        return (kind == null || kind == file) && field.label().equals(name);
    }
}
