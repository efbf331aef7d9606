package io.firstlook.files;

import io.firstlook.files.columns.Field;
import io.firstlook.files.table.BadRow;
import io.firstlook.files.table.FileRow;
import io.firstlook.files.territory.Territory;

/**
 * A ticket or a crew, with the row that it came from.
 *
 * @param awc as the row spells it; empty if it names none
 */
record ParsedRow<T>(FileRow row, String awc, T value) {
    static String awcOf(FileRow row) {
        String awc = FileRow.spelling(row.text(Field.AWC));
        if (!awc.isEmpty() && !Territory.isId(awc)) {
            throw BadRow.of("awc", awc, "but an AWC's id is one line of at most 128 characters");
        }
        return awc;
    }
}
