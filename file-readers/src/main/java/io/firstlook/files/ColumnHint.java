package io.firstlook.files;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The user's word on which column holds a field. An empty header means that none does. */
record ColumnHint(String given, @Nullable Layout layout, String name, String header) {
    static ColumnHint parse(String given) {
        String[] sides = given.split("=", 2);
        String[] target =
                sides[0].strip().toLowerCase(Locale.ROOT).replace('-', '_').split("\\.", 2);
        String name = target[target.length - 1];
        List<Layout> layouts = Arrays.stream(Layout.values())
                .filter(layout -> target.length == 1 || layout.label().equals(target[0]))
                .filter(layout ->
                        layout.fields().stream().anyMatch(field -> field.label().equals(name)))
                .toList();
        if (sides.length < 2 || layouts.isEmpty()) {
            throw new UnusableFile("--column " + Spelling.quoted(given)
                    + " is not NAME=HEADER or FILE.NAME=HEADER. The names are:"
                    + Arrays.stream(Layout.values())
                            .map(layout -> "\n  " + layout.label() + ": " + Field.labels(layout.fields()))
                            .collect(Collectors.joining()));
        }
        return new ColumnHint(given, target.length == 1 ? null : layouts.get(0), name, sides[1].strip());
    }

    boolean isFor(Layout file, Field field) {
        return (layout == null || layout == file) && field.label().equals(name);
    }
}
