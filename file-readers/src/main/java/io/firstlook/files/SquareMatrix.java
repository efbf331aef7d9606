package io.firstlook.files;

import static java.util.Objects.requireNonNullElse;

import io.firstlook.files.columns.Field;
import io.firstlook.files.formats.Grid;
import io.firstlook.files.table.FileRow;
import io.firstlook.files.table.FileTable;
import java.util.List;
import java.util.Set;

/** A matrix laid out as one: origins down the side, destinations along the top, and minutes between. */
final class SquareMatrix {
    private SquareMatrix() {}

    /** As a row for each pair, if some line has tickets' ids for headers. Otherwise the grid as it is. */
    static Grid unfold(Grid square, Set<String> tickets) {
        for (int top = 0; top < Math.min(square.lines.size(), FileTable.TITLE_ROWS); top++) {
            List<String> heads = square.lines.get(top).cells().stream()
                    .skip(1)
                    .map(FileRow::spelling)
                    .toList();
            boolean named = heads.stream().anyMatch(tickets::contains);
            // The rows of a list with no header also have a ticket in their second cell, but a number in the third.
            if (named && (heads.stream().filter(tickets::contains).count() > 1 || (top == 0 && heads.size() == 1))) {
                return pairs(square, top);
            }
        }
        return square;
    }

    private static Grid pairs(Grid square, int top) {
        var pairs = new Grid(square.file, square.form, square.name);
        Grid.Line heads = square.lines.get(top);
        pairs.add(heads.number(), List.of(Field.FROM.label(), Field.TO.label(), Field.MINUTES.label()));
        pairs.notes.add("the cells are taken as minutes, from each row's id to each column's.");
        for (Grid.Line line : square.lines.subList(top + 1, square.lines.size())) {
            if (line.fault() != null || line.cells().size() > heads.cells().size()) {
                pairs.add(
                        line.number(),
                        List.of(line.cell(0)),
                        requireNonNullElse(line.fault(), "has more cells than the header"));
                continue;
            }
            for (int column = 1; column < heads.cells().size(); column++) {
                if (!heads.cell(column).isEmpty()) {
                    pairs.add(line.number(), List.of(line.cell(0), heads.cell(column), line.cell(column)));
                }
            }
        }
        return pairs;
    }
}
