package io.firstlook.files.geometry;

import io.firstlook.files.text.Spelling;
import io.firstlook.planner.model.Position;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.UnknownAuthorityCodeException;
import org.locationtech.proj4j.datum.Datum;
import org.locationtech.proj4j.proj.KrovakProjection;

/** Turns a coordinate system's x and y, in its own unit, into WGS 84 degrees. */
public final class Projection {
    /** What Web Mercator was called before it had an EPSG code. ArcGIS still writes the first. */
    private static final String WEB_MERCATOR = "^(102100|102113|900913)$";

    /**
     * Proj4J lacks the grid of NAD27, and without a word leaves places up to 100 m off. These are EPSG's mean shifts for most of
     * its lands, for Alaska, and for the Aleutians east and west of 180°. They are good to about 10 m, and to 20 m in Canada.
     */
    private static final List<String> NAD27_SHIFTS = List.of("-8,160,176", "-5,135,172", "-2,152,149", "2,204,105");

    private final String crs;
    private final CoordinateReferenceSystem system;
    private final @Nullable String fault;

    /** One, or one for each of {@link #NAD27_SHIFTS}. */
    private final List<CoordinateTransform> toDegrees;

    private Projection(String crs) {
        this.crs = crs;
        String code = crs.strip().startsWith("+")
                ? null
                : crs.strip().replaceFirst("(?i)^(EPSG|ESRI)[: ]*", "").replaceFirst(WEB_MERCATOR, "3857");
        try {
            List<CoordinateReferenceSystem> systems = shifted(code == null ? defined(crs.strip()) : named(code));
            system = systems.get(0);
            toDegrees = systems.stream()
                    .map(from -> new CoordinateTransformFactory()
                            .createTransform(from, defined("+proj=longlat +datum=WGS84")))
                    .toList();
        } catch (RuntimeException e) {
            throw new IllegalArgumentException(
                    Spelling.quoted(crs) + ", an unknown coordinate system. Give a code such as EPSG:3437, "
                            + "or a PROJ string that starts with +proj.",
                    e);
        }
        fault = ConversionFaults.of(system, code);
    }

    /**
     * Looks the system up.
     *
     * @param crs an EPSG or Esri code, or a PROJ string
     * @throws IllegalArgumentException if it is unknown, or would come out wrong. The message reads on from "the setting is".
     */
    public static Projection of(String crs) {
        var projection = new Projection(crs);
        if (projection.fault != null) {
            throw new IllegalArgumentException(Spelling.quoted(crs) + ", " + projection.fault + ".");
        }
        return projection;
    }

    /**
     * The system that a shape or a file names. The user's own stands in if that is unknown, or if it would come out wrong and
     * both or neither are in degrees. Where none does, such a system refuses each position with the reason.
     */
    public static Optional<Projection> ofSrid(int srid, @Nullable Projection own) {
        try {
            var named = new Projection("EPSG:" + srid);
            boolean ownFits = own != null && own.system.isGeographic().equals(named.system.isGeographic());
            return Optional.ofNullable(named.fault != null && ownFits ? own : named);
        } catch (IllegalArgumentException unknown) {
            return Optional.ofNullable(own);
        }
    }

    /** Whether it is in degrees that are not those of WGS 84. */
    public boolean hasOtherDegrees() {
        int shift = system.getDatum().getTransformType();
        return system.isGeographic() && (fault != null || shift == Datum.TYPE_3PARAM || shift == Datum.TYPE_7PARAM);
    }

    /** Throws {@link IllegalArgumentException} for what is no place on the earth, or would come out wrong. */
    // Proj4J's transforms keep scratch values in fields.
    public synchronized Position toPosition(double x, double y) {
        if (fault != null) {
            throw new IllegalArgumentException("it is in " + crs + ", " + fault);
        }
        // Proj4J has one definition for the Krovak that counts south and west, and the one that counts east and north.
        if (x > 0 && system.getProjection() instanceof KrovakProjection) {
            throw new IllegalArgumentException(
                    "x " + x + " counts south or west. Give Krovak's negative Y and X, as EPSG:5514 has them");
        }
        try {
            Position place = converted(0, x, y);
            if (toDegrees.size() == 1 || Math.abs(place.lon()) <= 130) {
                return place;
            }
            return converted(place.lon() > 0 ? 3 : place.lat() > 54.5 ? 1 : place.lon() < -160 ? 2 : 0, x, y);
        } catch (RuntimeException e) {
            throw new IllegalArgumentException("x " + x + ", y " + y + " is no place in " + crs, e);
        }
    }

    private Position converted(int shift, double x, double y) {
        ProjCoordinate degrees = toDegrees.get(shift).transform(new ProjCoordinate(x, y), new ProjCoordinate());
        return new Position(degrees.y, degrees.x);
    }

    private static List<CoordinateReferenceSystem> shifted(CoordinateReferenceSystem system) {
        String definition = system.getParameterString();
        if (!definition.contains("+datum=NAD27")) {
            return List.of(system);
        }
        String bare = definition.replaceAll("\\+(datum|ellps|nadgrids)=\\S+", "") + " +ellps=clrk66";
        return bare.contains("+towgs84")
                ? List.of(defined(bare))
                : NAD27_SHIFTS.stream()
                        .map(shift -> defined(bare + " +towgs84=" + shift))
                        .toList();
    }

    private static CoordinateReferenceSystem named(String code) {
        try {
            return new CRSFactory().createFromName(code.contains(":") ? code : "EPSG:" + code);
        } catch (UnknownAuthorityCodeException notEpsg) {
            String definition = new CRSFactory().createFromName("ESRI:" + code).getParameterString();
            // Esri's oblique Mercators count from the natural origin and turn back to north, which Proj4J's list leaves
            // out.
            return defined(definition.replaceFirst("proj=omerc .*\\+alpha=(\\S+)", "$0 +gamma=$1 +no_uoff"));
        }
    }

    private static CoordinateReferenceSystem defined(String definition) {
        return new CRSFactory().createFromParameters(definition, definition);
    }
}
