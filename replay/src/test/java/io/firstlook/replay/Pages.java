package io.firstlook.replay;

/** Helps to look for words in a report. */
public final class Pages {
    private Pages() {}

    /** Without the templates' line breaks and indentation, which a browser does not show. */
    public static String unindented(String html) {
        return html.replaceAll("\\s+", " ").replace("> <", "><");
    }
}
