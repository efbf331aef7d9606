package io.firstlook.files;

/** One row cannot be used. The message reads on from the row's subject, as in "ticket T1 has no position". */
final class BadRow extends RuntimeException {
    private static final long serialVersionUID = 1;

    BadRow(String predicate) {
        super(predicate, null, false, false);
    }

    static BadRow of(String column, String value, String fault) {
        return new BadRow("has " + column + " " + Spelling.quoted(value) + ", " + fault);
    }

    String predicate() {
        return String.valueOf(getMessage());
    }
}
