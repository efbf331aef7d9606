package io.firstlook.files.formats;

import static java.util.Objects.requireNonNullElse;

import io.firstlook.files.text.FileLimits;
import io.firstlook.files.text.Spelling;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads the visible sheets of an xlsx workbook. Dates stay serial numbers, and formulas give their saved values. */
final class Workbook {
    /** What a spreadsheet shows; the digits beyond are the noise of binary fractions. */
    private static final MathContext SHOWN = new MathContext(15);

    private static final int MOST_SHEETS = 200;

    private final String file;
    private long cellsSeen;

    private Workbook(String file) {
        this.file = file;
    }

    static List<Grid> sheets(String file, byte[] bytes) throws IOException {
        try (var book = new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(false, true))) {
            var count = Grid.thatOnlyCounts(file);
            var unused = new Workbook(file).sheets(book, sheet -> count);
            var form = book.isDate1904() ? Grid.Form.SHEET_1904 : Grid.Form.SHEET;
            return new Workbook(file).sheets(book, sheet -> new Grid(file, form, sheet));
        }
    }

    private List<Grid> sheets(ReadableWorkbook book, Function<String, Grid> gridOfSheet) throws IOException {
        List<Grid> grids = new ArrayList<>();
        for (Sheet sheet : book.getSheets().toList()) {
            if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
                Grid grid = gridOfSheet.apply(sheet.getName());
                try (var rows = sheet.openStream()) {
                    rows.forEach(row -> grid.add(row.getRowNum(), texts(row.getCells(0, row.getCellCount()))));
                }
                grids.add(grid);
                FileLimits.check(file, grids.size(), MOST_SHEETS, "sheets");
            }
        }
        return grids;
    }

    private List<String> texts(List<@Nullable Cell> cells) {
        cellsSeen += cells.size();
        FileLimits.check(file, cellsSeen, FileLimits.CELLS, "cells");
        List<String> texts = cells.stream().map(Workbook::text).toList();
        int width = texts.size();
        // A row that is coloured from end to end has 16,384 empty cells.
        while (width > 0 && texts.get(width - 1).isEmpty()) {
            width--;
        }
        return texts.subList(0, width);
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (cell.getValue() instanceof BigDecimal number) {
            return Spelling.plain(number.scale() > 0 ? number.round(SHOWN) : number);
        }
        if (cell.getValue() == null && cell.getFormula() != null) {
            // Never calculated. Taken as blank, an emergency's class would become Single.
            return "=" + cell.getFormula();
        }
        return cell.getType() == CellType.ERROR ? requireNonNullElse(cell.getRawValue(), "#VALUE!") : cell.getText();
    }
}
