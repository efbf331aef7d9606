package io.firstlook.files.table;

import static java.util.Objects.requireNonNullElse;

import io.firstlook.files.columns.Field;
import io.firstlook.files.geometry.Projection;
import io.firstlook.files.geometry.Shapes;
import io.firstlook.files.text.FileLimits;
import io.firstlook.files.text.Spelling;
import io.firstlook.planner.model.Position;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/** Reads a row's position: from two columns or one, in degrees, in a projection, or as a shape. */
public final class PositionCells {
    private static final String NUMBER = "(\\d{1,12}(?:[.,]\\d{0,30})?|[.,]\\d{1,30})";
    private static final Pattern DECIMAL = Pattern.compile("[-+]?" + NUMBER + "(?:[eE][-+]?\\d{1,2})?");
    private static final Pattern ANGLE = Pattern.compile("(?i)([NSEW])? ?([-+])?" + NUMBER + "(?:(?: ?° ?|[ :])"
            + NUMBER + "(?:(?: ?['′’] ?|[ :])" + NUMBER + ")?)? ?(?:°|''|['′’\"”])? ?([NSEW])?");
    private static final Pattern POINT_TEXT =
            Pattern.compile("(?i)POINT ?Z? ?\\( ?(\\S{1,40}) (\\S{1,40})(?: \\S{1,40})? ?\\)");
    private static final Pattern THOUSANDS =
            Pattern.compile("[-+]?\\d{1,3}([.,' ])\\d{3}(?:\\1\\d{3}){0,2}(?:[.,]\\d+)?");
    private static final int MOST_SYSTEMS = 100;

    private final FileTable table;
    private final Map<Integer, Optional<Projection>> projections = new HashMap<>();

    public PositionCells(FileTable table) {
        this.table = table;
    }

    /** Empty if the row gives none. */
    public Optional<Position> of(FileRow row) {
        String lat = row.text(Field.LAT);
        String lon = row.text(Field.LON);
        String cell = row.text(Field.POINT);
        if (lat.isEmpty() && lon.isEmpty()) {
            return cell.isEmpty() ? Optional.empty() : Optional.of(inOneCell(row, cell));
        }
        if (lat.isEmpty() || lon.isEmpty()) {
            throw new BadRow("has no position: " + (lat.isEmpty() ? "lat" : "lon") + " is blank");
        }
        // A shape may name its system, and columns beside it need not be in that one.
        Optional<Geometry> shape =
                isProjected(lat, lon) && !table.isHinted(Field.LAT) ? Shapes.parse(cell) : Optional.empty();
        return Optional.of(shape.isPresent() ? siteOf(row, shape.get()) : at(lat, lon, 0));
    }

    /** Empty if the row names no base of its own. */
    public Optional<Position> baseOf(FileRow row) {
        String lat = row.text(Field.BASE_LAT);
        String lon = row.text(Field.BASE_LON);
        if (lat.isEmpty() != lon.isEmpty()) {
            throw new BadRow("has only one of base_lat and base_lon");
        }
        return lat.isEmpty() ? Optional.empty() : Optional.of(at(lat, lon, 0));
    }

    private Position siteOf(FileRow row, Geometry shape) {
        if (!Shapes.hasPoint(shape)) {
            row.note("shape", () -> "a line is taken to be at its middle, and an area at a point inside it.");
        }
        Point site = Shapes.site(shape);
        if (site.isEmpty() || !site.getCoordinate().isValid()) {
            throw new BadRow("has no position: its shape is not on the earth");
        }
        return at(written(site.getY()), written(site.getX()), shape.getSRID());
    }

    /** With four decimals or more, so that it cannot pass for thousands. */
    private static String written(double coordinate) {
        BigDecimal exact = BigDecimal.valueOf(coordinate).round(new MathContext(15));
        return exact.setScale(Math.min(Math.max(exact.scale(), 4), 20), RoundingMode.HALF_EVEN)
                .toPlainString();
    }

    private Position inOneCell(FileRow row, String text) {
        Optional<Geometry> shape = Shapes.parse(text);
        if (shape.isPresent()) {
            return siteOf(row, shape.get());
        }
        // JTS knows no decimal commas or letters of the compass.
        Matcher point = POINT_TEXT.matcher(text);
        if (point.matches()) {
            return at(point.group(2), point.group(1), 0);
        }
        String bare = text.replaceAll("^[(\\[]|[)\\]]$", "");
        for (String separator : List.of(";", ", ", ",", "(?<=[NS]) ", " ")) {
            String[] halves = bare.split(separator, -1);
            if (halves.length == 2 && isProjected(halves[1].strip(), halves[0].strip())) {
                // The easting comes first, unlike a longitude.
                return at(halves[1].strip(), halves[0].strip(), 0);
            }
            if (halves.length == 2 && Arrays.stream(halves).allMatch(half -> half.matches("(?s).*[.,°].*"))) {
                return inDegrees(halves[0].strip(), halves[1].strip());
            }
        }
        throw new BadRow(
                "has no position: " + Spelling.quoted(text) + " is not 'lat, lon', or a shape such as POINT(lon lat)");
    }

    /** What can be degrees is, so that one option serves for projected tickets beside crews in lat and lon. */
    private Position at(String y, String x, int srid) {
        if (!isProjected(y, x)) {
            Position given = inDegrees(y, x);
            return projections
                    .computeIfAbsent(srid, this::projection)
                    .filter(Projection::hasOtherDegrees)
                    .map(old -> converted(old, given.lon(), given.lat()))
                    .orElse(given);
        }

        Projection projection = projections
                .computeIfAbsent(srid, this::projection)
                .orElseThrow(() -> new BadRow("has lat " + y + ", lon " + x + ", which is not on the earth."
                        + (srid == 0 ? "" : " Its coordinate system, " + srid + ", is unknown.")
                        + " Give WGS 84 degrees, not projected coordinates, or name their system with --crs."));
        return converted(projection, number(ungrouped(x)), number(ungrouped(y)));
    }

    private static Position converted(Projection projection, double x, double y) {
        try {
            return projection.toPosition(x, y);
        } catch (IllegalArgumentException nowhere) {
            throw new BadRow(
                    "has no position: " + nowhere.getMessage() + ". Is that the right system? --crs names one.");
        }
    }

    /** The system that the file names, if it is known, else the user's. */
    private Optional<Projection> projection(int srid) {
        FileLimits.check(table.file, projections.size() + 1L, MOST_SYSTEMS, "coordinate systems");
        Optional<Projection> chosen = Optional.ofNullable(table.options.crs()).map(Projection::of);
        return srid == 0 ? chosen : Projection.ofSrid(srid, chosen.orElse(null));
    }

    private static boolean isProjected(String y, String x) {
        return (isBeyondDegrees(y) || isBeyondDegrees(x))
                && DECIMAL.matcher(ungrouped(y)).matches()
                && DECIMAL.matcher(ungrouped(x)).matches();
    }

    private static boolean isBeyondDegrees(String given) {
        String text = signed(given);
        return DECIMAL.matcher(text).matches()
                ? Math.abs(number(text)) > 360
                : THOUSANDS.matcher(text).matches();
    }

    /** No projected coordinate is so small that 984,250 could mean 984 and a quarter. */
    private static String ungrouped(String given) {
        String text = signed(given);
        Matcher grouped = THOUSANDS.matcher(text);
        return grouped.matches() ? text.replace(grouped.group(1), "") : text;
    }

    private static Position inDegrees(String latText, String lonText) {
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
        String text = signed(given);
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

    /** Undoes an accountant's number format, put on the whole sheet. */
    private static String signed(String given) {
        String text = Spelling.ascii(given);
        return text.endsWith("-") || (text.startsWith("(") && text.endsWith(")"))
                ? "-" + text.substring(text.endsWith("-") ? 0 : 1, text.length() - 1)
                : text;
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
