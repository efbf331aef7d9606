package io.firstlook.oms.files;

import static java.util.Objects.requireNonNullElse;

import io.firstlook.oms.mapping.Spelling;
import io.firstlook.planner.model.Position;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a row's position: from two columns or one, in decimal degrees or with minutes and seconds. */
final class Positions {
    private static final String NUMBER = "(\\d{1,12}(?:[.,]\\d{0,30})?|[.,]\\d{1,30})";
    private static final Pattern DECIMAL = Pattern.compile("[-+]?" + NUMBER + "(?:[eE][-+]?\\d{1,2})?");
    private static final Pattern ANGLE = Pattern.compile("(?i)([NSEW])? ?([-+])?" + NUMBER + "(?:(?: ?° ?|[ :])"
            + NUMBER + "(?:(?: ?['′’] ?|[ :])" + NUMBER + ")?)? ?(?:°|''|['′’\"”])? ?([NSEW])?");
    private static final Pattern WELL_KNOWN_TEXT =
            Pattern.compile("(?i)(?:SRID=4326;)?POINT ?Z? ?\\( ?(\\S{1,40}) (\\S{1,40})(?: \\S{1,40})? ?\\)");

    private Positions() {}

    /** Empty if the row gives none. */
    static Optional<Position> of(FileRow row) {
        String lat = row.text(Field.LAT);
        String lon = row.text(Field.LON);
        if (!lat.isEmpty() && !lon.isEmpty()) {
            return Optional.of(at(lat, lon));
        }
        if (!lat.isEmpty() || !lon.isEmpty()) {
            throw new BadRow("has no position: " + (lat.isEmpty() ? "lat" : "lon") + " is blank");
        }
        return Optional.of(row.text(Field.POINT))
                .filter(text -> !text.isEmpty())
                .map(Positions::pair);
    }

    private static Position pair(String text) {
        Matcher point = WELL_KNOWN_TEXT.matcher(text);
        if (point.matches()) {
            return at(point.group(2), point.group(1));
        }
        String bare = text.replaceAll("^[(\\[]|[)\\]]$", "");
        for (String separator : List.of(";", ", ", ",", "(?<=[NS]) ", " ")) {
            String[] halves = bare.split(separator, -1);
            if (halves.length == 2 && Arrays.stream(halves).allMatch(half -> half.matches("(?s).*[.,°].*"))) {
                return at(halves[0].strip(), halves[1].strip());
            }
        }
        throw new BadRow("has no position: " + Spelling.quoted(text) + " is not 'lat, lon' or POINT(lon lat)");
    }

    private static Position at(String latText, String lonText) {
        double lat = degrees("lat", latText, "NS");
        double lon = degrees("lon", lonText, "EW");
        String given = "lat " + latText + ", lon " + lonText;
        if (lat == 0 && lon == 0) {
            throw new BadRow("lies at (0, 0), which stands for no position");
        }
        if (Math.abs(lat) > 180 || Math.abs(lon) > 180) {
            throw new BadRow(
                    "has " + given + ", which is not on the earth. Give WGS 84 degrees, not projected coordinates.");
        }
        if (Math.abs(lat) > 90) {
            throw new BadRow("has " + given + ", which is not on the earth. Are lat and lon swapped?");
        }
        return new Position(lat, lon);
    }

    private static double degrees(String label, String given, String hemispheres) {
        String text = Numbers.plain(given);
        if (text.endsWith("-") || (text.startsWith("(") && text.endsWith(")"))) {
            // An accountant's number format, put on the whole sheet.
            text = "-" + text.substring(text.endsWith("-") ? 0 : 1, text.length() - 1);
        }
        if (DECIMAL.matcher(text).matches()) {
            return number(text);
        }
        Matcher angle = ANGLE.matcher(text);
        if (!angle.matches()
                || number(angle.group(4)) >= 60
                || number(angle.group(5)) > 60
                || hasInnerFraction(angle)) {
            throw BadRow.of(label, given, "which is not a number of degrees");
        }
        String letter = (requireNonNullElse(angle.group(1), "") + requireNonNullElse(angle.group(6), ""))
                .toUpperCase(Locale.ROOT);
        if (letter.length() > 1 || !hemispheres.contains(letter)) {
            throw BadRow.of(label, given, "which points the wrong way. Are lat and lon swapped?");
        }
        boolean minus = "-".equals(angle.group(2));
        if (minus && letter.equals(hemispheres.substring(0, 1))) {
            throw BadRow.of(label, given, "whose sign and letter disagree");
        }
        double size = number(angle.group(3)) + number(angle.group(4)) / 60 + number(angle.group(5)) / 3600;
        return minus || letter.equals(hemispheres.substring(1)) ? -size : size;
    }

    /** Only the last part may have decimals: "38.2 5" is a slip of the hand, not degrees and minutes. */
    private static boolean hasInnerFraction(Matcher angle) {
        return (angle.group(4) != null && !angle.group(3).matches("\\d+"))
                || (angle.group(5) != null && !angle.group(4).matches("\\d+"));
    }

    private static double number(@Nullable String text) {
        return text == null ? 0 : Double.parseDouble(text.replace(',', '.'));
    }
}
