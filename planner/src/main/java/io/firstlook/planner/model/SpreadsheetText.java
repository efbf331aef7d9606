package io.firstlook.planner.model;

import java.util.regex.Pattern;

/** Text from outside, in a cell of a CSV file. An apostrophe keeps a spreadsheet from running it as a formula. */
public final class SpreadsheetText {
    /** A spreadsheet that splits at semicolons, tabs or line breaks would begin a cell after one of those too. */
    private static final String CELL = "(?<=^|[;\\t\\r\\n])";

    /** Text that is already marked so gets one more apostrophe, or it could not be told from a formula on the way back. */
    private static final String FORMULA = "(?=['\\s\\h\"]*+[=+\\-@＝＋－＠])";

    private static final Pattern LIVE = Pattern.compile(CELL + FORMULA);
    private static final Pattern MARKED = Pattern.compile(CELL + "'" + FORMULA);

    private SpreadsheetText() {}

    public static String inert(String text) {
        return LIVE.matcher(text).replaceAll("'");
    }

    /** Undoes {@link #inert}. */
    public static String original(String cell) {
        return cell.indexOf('\'') < 0 ? cell : MARKED.matcher(cell).replaceAll("");
    }
}
