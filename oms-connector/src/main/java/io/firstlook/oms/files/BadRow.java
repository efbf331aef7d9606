package io.firstlook.oms.files;

/** One row cannot be used. The message reads on from the row's subject, as in "ticket T1 has no position". */
final class BadRow extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int SHOWN = 60;

    BadRow(String predicate) {
        super(predicate, null, false, false);
    }

    static BadRow of(String column, String value, String fault) {
        return new BadRow("has " + column + " " + quote(value) + ", " + fault);
    }

    /** A cell's text, short and fit for a terminal. */
    static String quote(String value) {
        String shown = value.length() > SHOWN ? value.substring(0, SHOWN) + "..." : value;
        return "'" + shown.replaceAll("[\\p{Cc}\\p{Cs}]", " ") + "'";
    }

    String predicate() {
        return String.valueOf(getMessage());
    }
}
