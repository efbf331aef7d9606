package io.firstlook.files.formats;

import io.firstlook.files.columns.Field;
import io.firstlook.files.text.FileLimits;
import io.firstlook.files.text.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Rows of cells, before any is known to be the header: one sheet, or one way to split a text. */
public final class Grid {
    /** How the cells were laid out. */
    public enum Form {
        DELIMITED,
        SEMICOLONS,
        SHEET,
        /** A sheet whose dates count from 1904, as old Excel for the Mac saved them. */
        SHEET_1904,
        /** JSON records, whose first line is made of their keys. */
        RECORDS
    }

    /**
     * One row.
     *
     * @param fault why it could not be split into cells
     */
    public record Line(
            int number, List<String> cells, @Nullable String fault) {
        public String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    public final String file;
    public final Form form;

    /** Of its sheet, or its key in JSON; else empty. */
    public final String name;

    public final List<Line> lines = new ArrayList<>();
    public final Set<String> notes = new LinkedHashSet<>();
    private boolean onlyCounts;
    private int rowCount;
    private long cellCount;

    public Grid(String file, Form form, String name) {
        this.file = file;
        this.form = form;
        this.name = name;
    }

    /** Keeps no row. A file goes through one first, so that it meets a limit before it can fill the heap. */
    static Grid thatOnlyCounts(String file) {
        var grid = new Grid(file, Form.SHEET, "");
        grid.onlyCounts = true;
        return grid;
    }

    /** An empty JSON list has no keys to make a header of. */
    static Grid withNoRows(Wanted wanted) {
        var grid = new Grid(wanted.file(), Form.RECORDS, wanted.kind().label());
        grid.add(0, wanted.kind().fields().stream().map(Field::label).toList());
        return grid;
    }

    public void add(int number, List<String> cells) {
        add(number, cells, null);
    }

    /** The {@code fault} says why the row could not be split into cells. */
    public void add(int number, List<String> cells, @Nullable String fault) {
        FileLimits.check(file, cells.size(), FileLimits.COLUMNS, "columns");
        cellCount += cells.size();
        FileLimits.check(file, cellCount, FileLimits.CELLS, "cells");
        if (fault != null || !cells.stream().map(Grid::plain).allMatch(String::isEmpty)) {
            FileLimits.check(file, ++rowCount, FileLimits.ROWS, "rows");
            if (!onlyCounts) {
                lines.add(new Line(number, cells.stream().map(Grid::plain).toList(), fault));
            }
        }
    }

    /** Exports write ="007" or '007 so that a spreadsheet keeps the zeros. */
    private static String plain(String cell) {
        String text = Spelling.trim(cell);
        if (text.length() > 2 && text.startsWith("=\"") && text.endsWith("\"")) {
            return Spelling.trim(text.substring(2, text.length() - 1));
        }
        return text.startsWith("'") && text.matches("'[-+]?\\d[\\d.,]*") ? text.substring(1) : text;
    }
}
