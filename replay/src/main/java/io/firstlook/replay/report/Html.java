package io.firstlook.replay.report;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A piece of markup. Anything else that goes into one is escaped, so no id from a file can become an element. */
record Html(String markup) {
    static final Html NONE = new Html("");

    /** Fills each {@code %s}. A fractional number is taken for a coordinate, and given one decimal. */
    @SuppressWarnings("AnnotateFormatMethod") // the values are turned into text first, so no other specifier would work
    static Html of(String template, Object... values) {
        return new Html(String.format(
                Locale.ROOT, template, Arrays.stream(values).map(Html::markupOf).toArray()));
    }

    static Html all(Stream<Html> parts) {
        return new Html(parts.map(Html::markup).collect(Collectors.joining()));
    }

    /** A table whose rows are headed by their first cell. A cell may be text or markup. */
    static Html table(List<?> header, Stream<List<?>> rows) {
        return of(
                "<div class='scroll' tabindex='0'><table><thead><tr>%s</tr></thead>\n<tbody>%s</tbody></table></div>",
                all(header.stream().map(cell -> of("<th scope='col'>%s</th>", cell))),
                all(rows.map(row -> of(
                        "<tr><th scope='row'>%s</th>%s</tr>\n",
                        row.get(0), all(row.stream().skip(1).map(cell -> of("<td>%s</td>", cell)))))));
    }

    static Html section(String title, String lead, Html body) {
        return of("<section><h2>%s</h2><p class='lead'>%s</p>\n%s</section>\n", title, lead, body);
    }

    /** An arm's name beside its colour. */
    static Html arm(String name) {
        return of("<span class='arm %s'>%s</span>", name, name);
    }

    private static String markupOf(Object value) {
        if (value instanceof Html html) {
            return html.markup;
        }
        if (value instanceof Double number) {
            return Double.toString(Math.round(number * 10) / 10.0);
        }
        return value.toString()
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("'", "&#39;")
                .replace("\"", "&quot;");
    }
}
