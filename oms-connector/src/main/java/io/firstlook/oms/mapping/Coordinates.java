package io.firstlook.oms.mapping;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.firstlook.files.geometry.Projection;
import io.firstlook.files.geometry.Shapes;
import io.firstlook.files.text.Spelling;
import io.firstlook.planner.model.Position;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;

/** Reads a position from a pair of columns or from a geometry. (0, 0) is how many systems say that they do not know. */
public final class Coordinates {
    private static final int DEGREES = 4326;

    private static final Pattern PAIR = Pattern.compile("\\(([-+.\\deE]+),([-+.\\deE]+)\\)");

    private final @Nullable Projection configured;
    private final Map<Integer, Optional<Projection>> bySrid = new ConcurrentHashMap<>();

    /** @param crs of x and y, and of a geometry that names no system */
    public Coordinates(@Nullable String crs) {
        try {
            configured = crs == null ? null : Projection.of(crs);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("oms.mapping.crs is " + e.getMessage(), e);
        }
    }

    public Optional<Position> ofPair(
            Row row, @Nullable String lon, @Nullable String lat, @Nullable String x, @Nullable String y) {
        BigDecimal east = row.number(x == null ? lon : x);
        BigDecimal north = row.number(y == null ? lat : y);
        return east == null || north == null
                ? Optional.empty()
                : position(east.doubleValue(), north.doubleValue(), x == null ? null : configured);
    }

    /** A geometry's own SRID outranks the configured system. A line or an area stands where it does in a file. */
    public Optional<Position> ofGeometry(Row row, String column) {
        String text = row.text(column);
        if (text == null) {
            return Optional.empty();
        }
        Geometry geometry;
        Point point;
        try {
            geometry = parse(text);
            point = Shapes.site(geometry);
        } catch (ParseException | RuntimeException e) {
            throw new Unreadable(column + " is " + Spelling.quoted(text) + ", which is no geometry.");
        }
        return point.isEmpty()
                ? Optional.empty()
                : position(point.getX(), point.getY(), systemOf(geometry.getSRID(), column));
    }

    /** Beside the forms of a file: Debezium's struct, PostgreSQL's own point, and MariaDB's bytes. */
    private static Geometry parse(String text) throws ParseException {
        JsonNode struct = text.startsWith("{") ? JsonRows.parse(text.getBytes(UTF_8)) : MissingNode.getInstance();
        if (struct.has("wkb")) {
            byte[] wkb = Base64.getDecoder().decode(struct.get("wkb").asText());
            return ofWkb(wkb, struct.path("srid").asInt());
        }
        Optional<Geometry> usual = Shapes.read(PAIR.matcher(text).matches() ? "POINT " + text.replace(',', ' ') : text);
        if (usual.isPresent()) {
            return usual.get();
        }
        // As MariaDB and MySQL store it: the SRID, and then WKB.
        byte[] stored = Base64.getDecoder().decode(text);
        return ofWkb(
                Arrays.copyOfRange(stored, Integer.BYTES, stored.length),
                ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN).getInt());
    }

    private static Geometry ofWkb(byte[] wkb, int srid) throws ParseException {
        Geometry geometry = new WKBReader().read(wkb);
        if (srid > 0) {
            geometry.setSRID(srid);
        }
        return geometry;
    }

    private @Nullable Projection systemOf(int srid, String column) {
        if (srid <= 0 || srid == DEGREES) {
            return srid == DEGREES ? null : configured;
        }
        return bySrid.computeIfAbsent(srid, code -> Projection.ofSrid(code, configured))
                .orElseThrow(() -> new Unreadable(column + " has SRID " + srid
                        + ", which Firstlook cannot convert. Describe it in oms.mapping.crs."));
    }

    private static Optional<Position> position(double east, double north, @Nullable Projection projection) {
        if (east == 0 && north == 0) {
            return Optional.empty();
        }
        try {
            return Optional.of(projection == null ? new Position(north, east) : projection.toPosition(east, north));
        } catch (IllegalArgumentException e) {
            throw new Unreadable(e.getMessage() + (projection == null ? "" : ". Check oms.mapping.crs."));
        }
    }
}
