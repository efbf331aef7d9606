package io.firstlook.files.table;

import io.firstlook.files.text.Spelling;

/** One row cannot be used. The message reads on from the row's subject, as in "ticket T1 has no position". */
public final class BadRow extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadRow(String predicate) {
        super(predicate, null, false, false);
    }

    public static BadRow of(String column, String value, String fault) {
        return new BadRow("has " + column + " " + Spelling.quoted(value) + ", " + fault);
    }

    public String predicate() {
        return String.valueOf(getMessage());
    }
}
