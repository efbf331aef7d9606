package io.firstlook.files.table;

import io.firstlook.files.columns.Field;
import io.firstlook.files.columns.FileKind;
import io.firstlook.files.columns.Header;
import io.firstlook.files.text.Spelling;
import io.firstlook.files.text.UnusableFile;
import io.firstlook.planner.model.Details;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The columns that give a ticket its details: the usual ones that the file has, and those that the user named. */
public final class DetailColumns {
    private static final Pattern COORDINATE = Pattern.compile("\\d[.,]\\d{3}|°");

    private final Map<String, List<Integer>> byName = new HashMap<>();

    DetailColumns(FileTable table) {
        Header header = table.header;
        for (Field field : table.kind.fields()) {
            if (field.isDetail() && !header.columns(field).isEmpty()) {
                byName.put(
                        field.label(),
                        header.columnsNamed(
                                header.names().get(header.columns(field).get(0))));
            }
        }
        // Beside a position, a location in words is an address.
        List<Integer> location = header.columnsNamed("location");
        if (table.kind == FileKind.TICKETS
                && !location.isEmpty()
                && (table.has(Field.LAT) || !location.contains(table.column(Field.POINT)))
                && table.rows().stream()
                        .map(row -> row.freeText(location.get(0)))
                        .noneMatch(COORDINATE.asPredicate())) {
            byName.putIfAbsent("address", location);
        }
        if (table.kind == FileKind.TICKETS && !table.rows().isEmpty()) {
            table.options.details().forEach(name -> add(name, table));
        }
    }

    boolean reads(int column) {
        return byName.values().stream().anyMatch(columns -> columns.contains(column));
    }

    /** Columns that share a header share a detail. */
    public Map<String, String> of(FileRow row) {
        Map<String, String> texts = new HashMap<>();
        byName.forEach((name, columns) -> {
            String text = columns.stream()
                    .map(row::freeText)
                    .filter(cell -> !cell.isEmpty())
                    .distinct()
                    .collect(Collectors.joining("; "));
            if (text.codePointCount(0, text.length()) > Details.LONGEST_TEXT) {
                row.note("long " + name, () -> name + " is cut to " + Details.LONGEST_TEXT + " characters.");
            }
            texts.put(name, text);
        });
        return Details.of(texts);
    }

    private void add(String name, FileTable table) {
        String key = Spelling.key(name);
        List<Integer> named = table.header.columnsNamed(name);
        if (named.isEmpty() && !byName.containsKey(key)) {
            throw new UnusableFile("--details " + Spelling.quoted(name) + " names no column. " + table.file + " has "
                    + table.header.listing() + ".");
        }
        byName.putIfAbsent(Details.USUAL.contains(key) ? key : name, named);
        if (byName.size() > Details.MOST) {
            throw new UnusableFile("--details names too many columns. A ticket has at most " + Details.MOST
                    + " details, the usual ones included.");
        }
    }
}
