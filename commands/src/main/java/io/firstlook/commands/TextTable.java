package io.firstlook.commands;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows of text, printed in aligned columns. */
public final class TextTable {
    /** Line ends, and the marks that would turn a terminal's text around. */
    private static final Pattern OFF_THE_LINE =
            Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202a-\\u202e\\u2066-\\u2069]+");

    /** A row's cells, and the text that stands on a line of its own below them. */
    public record Row(List<String> cells, String below) {}

    private final List<Row> rows = new ArrayList<>();

    public TextTable(String... headings) {
        rows.add(new Row(List.of(headings), ""));
    }

    /** Whatever came from a file or a topic may hold anything, and must not steer the terminal. */
    public static String printable(String text) {
        return OFF_THE_LINE.matcher(text).replaceAll(" ");
    }

    public void add(Object... cells) {
        addRow(new Row(Stream.of(cells).map(Object::toString).toList(), ""));
    }

    public void addRow(Row row) {
        rows.add(new Row(row.cells().stream().map(TextTable::printable).toList(), printable(row.below())));
    }

    public void print(PrintWriter out) {
        print(out, "", Set.of());
    }

    /** The columns with these headings are aligned on the right. */
    public void print(PrintWriter out, String indent, Set<String> figures) {
        List<String> headings = rows.get(0).cells();
        String layout = IntStream.range(0, headings.size())
                .mapToObj(column -> (figures.contains(headings.get(column)) ? "%" : "%-") + width(column) + "s")
                .collect(Collectors.joining("  "));
        for (Row row : rows) {
            out.println(indent + layout.formatted(row.cells().toArray()).stripTrailing());
            if (!row.below().isEmpty()) {
                out.println(indent + "    " + row.below());
            }
        }
    }

    private int width(int column) {
        return rows.stream().mapToInt(row -> row.cells().get(column).length()).reduce(1, Math::max);
    }
}
