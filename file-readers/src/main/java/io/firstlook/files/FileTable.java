package io.firstlook.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A file's rows under their header, and what reading them has turned up. */
final class FileTable {
    /** How far down a header is looked for. */
    static final int TITLE_ROWS = 50;

    final String file;
    final Layout layout;
    final Grid.Form form;
    final Header header;
    final ReadOptions options;
    final Notes notes;
    final DetailColumns details;

    private final Map<Field, Integer> columns = new EnumMap<>(Field.class);
    private final List<FileRow> rows = new ArrayList<>();
    private final List<SetAside> setAside = new ArrayList<>();

    FileTable(Grid grid, int headerLine, Layout layout, ReadOptions options, Notes notes) {
        this.file = grid.file;
        this.layout = layout;
        this.form = grid.form;
        this.header = new Header(grid.lines.get(headerLine).cells(), layout, options.hints());
        this.options = options;
        this.notes = notes;
        List<Grid.Line> body = grid.lines.subList(headerLine + 1, grid.lines.size());
        header.fields().forEach(field -> columns.put(field, choose(field, body)));
        for (Grid.Line line : body) {
            if (!NonDataLines.matches(line, this)) {
                rows.add(new FileRow(this, line, rows.size() + 1));
            }
        }
        details = new DetailColumns(this);
        if (!has(layout.subject()) && !rows.isEmpty()) {
            notes.add("there is no id column, so the rows are numbered from 1. --column " + layout.label()
                    + ".id=HEADER names one.");
        }
        if (layout == Layout.TICKETS) {
            var unread = new UnreadColumns(this);
            unread.reportTimes().ifPresent(column -> columns.put(Field.REPORTED_AT, column));
            unread.noteHazards();
        }
    }

    private int choose(Field field, List<Grid.Line> body) {
        List<Integer> rivals = header.columns(field);
        int best = rivals.get(0);
        String name = header.names().get(best);
        for (int rival : rivals.subList(1, rivals.size())) {
            String other = header.names().get(rival);
            if (body.stream().allMatch(line -> line.cell(rival).equals(line.cell(best)))) {
                continue;
            }
            if (Words.key(other).equals(Words.key(name))) {
                throw new UnusableFile(file + " has two columns named " + Spelling.quoted(name) + " that differ, so "
                        + field.label() + " is ambiguous. Rename or remove one.");
            }
            if (!Words.key(name).equals(Words.key(field.label()))) {
                notes.add(field.label() + " is read from " + Spelling.quoted(name) + ", not " + Spelling.quoted(other)
                        + ". --column " + layout.label() + "." + field.label() + "=HEADER chooses.");
            }
        }
        return best;
    }

    boolean has(Field field) {
        return columns.containsKey(field);
    }

    boolean reads(int column) {
        return columns.containsValue(column) || details.reads(column);
    }

    /** Whether the user has chosen the field's column, or that it has none. */
    boolean isHinted(Field field) {
        return options.hints().stream().anyMatch(hint -> hint.isFor(layout, field) && header.used(hint));
    }

    /** -1 for a field that the file lacks. */
    int column(Field field) {
        return columns.getOrDefault(field, -1);
    }

    List<FileRow> rows() {
        return rows;
    }

    /** Every cell of these fields that is not blank. */
    Stream<String> values(Field... fields) {
        return rows.stream()
                .flatMap(row -> Arrays.stream(fields).map(row::text))
                .filter(text -> !text.isEmpty());
    }

    /** Reads each row, and sets aside those that are found bad. */
    void forEach(Consumer<FileRow> reader) {
        for (FileRow row : rows) {
            try {
                row.checkShape();
                reader.accept(row);
            } catch (BadRow bad) {
                setAside(row, bad.predicate());
            }
        }
    }

    void setAside(FileRow row, String predicate) {
        String id = row.name();
        String noun = switch (layout) {
            case TICKETS, CHANGES -> "ticket ";
            case CREWS, ROSTER, HISTORY -> "crew ";
            case MATRIX -> "the leg from ";
        };
        setAside.add(new SetAside(
                file, row.number(), id, (id.isEmpty() ? "the row" : noun + id) + " " + predicate, details.of(row)));
    }

    <T> Reading<T> reading(T content) {
        return new Reading<>(
                content,
                setAside.stream().sorted(Comparator.comparingInt(SetAside::row)).toList(),
                notes.all());
    }

    /** As {@link #reading}, but refuses a file that has rows and no usable one. */
    <T> Reading<T> usableReading(T content) {
        Reading<T> reading = reading(content);
        if (!rows.isEmpty() && setAside.size() >= rows.size()) {
            throw SetAside.refusal(reading.setAside());
        }
        return reading;
    }

    /** A hint that names no header is a slip, and reading on by the usual names would hide it. */
    static void requireHintsUsed(FileTable... tables) {
        for (ColumnHint hint : tables[0].options.hints()) {
            List<FileTable> meant = Arrays.stream(tables)
                    .filter(table -> table.layout.fields().stream().anyMatch(field -> hint.isFor(table.layout, field)))
                    // A hint that the tickets have used need not fit their changes too.
                    .filter(table -> table.layout != Layout.CHANGES || !hint.isFor(Layout.TICKETS, Field.CUSTOMERS))
                    .toList();
            if (!meant.isEmpty()
                    && meant.stream().noneMatch(table -> table.header.used(hint) || table.rows.isEmpty())) {
                throw new UnusableFile("--column " + hint.given() + " names no column."
                        + meant.stream()
                                .map(table -> " " + table.file + " has " + table.header.listing() + ".")
                                .collect(Collectors.joining()));
            }
        }
    }
}
