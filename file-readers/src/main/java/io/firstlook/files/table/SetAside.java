package io.firstlook.files.table;

import io.firstlook.files.text.UnusableFile;
import java.util.List;
import java.util.Map;

/**
 * A row that could not be used.
 *
 * @param row the line of a text file, the row of a sheet, or the place in a JSON list, counted from 1
 * @param id of its ticket or crew; empty if it has none
 */
public record SetAside(String file, int row, String id, String reason, Map<String, String> details) {

    /** For a file of which these are all the rows. */
    public static UnusableFile refusal(List<SetAside> rows) {
        SetAside first = rows.get(0);
        return new UnusableFile(first.file + " has no usable row. In row " + first.row + ", " + first.reason);
    }

    /** Where, what, and what to try. */
    public String message() {
        return file + " row " + row + ": " + reason;
    }
}
