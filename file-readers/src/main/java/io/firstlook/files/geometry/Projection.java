package io.firstlook.files.geometry;

import io.firstlook.files.text.Spelling;
import io.firstlook.planner.model.Position;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.UnknownAuthorityCodeException;

/** Turns a coordinate system's x and y, in its own unit, into WGS 84 degrees. */
public final class Projection {
    /** What Web Mercator was called before it had an EPSG code. ArcGIS still writes the first. */
    private static final String WEB_MERCATOR = "^(102100|102113|900913)$";

    private final String crs;
    private final CoordinateTransform toDegrees;

    /**
     * Looks the system up.
     *
     * @param crs an EPSG or Esri code, or a PROJ string
     * @throws IllegalArgumentException if it is unknown. The message reads on from "the setting is".
     */
    public Projection(String crs) {
        this.crs = crs;
        try {
            toDegrees = new CoordinateTransformFactory()
                    .createTransform(system(crs.strip()), system("+proj=longlat +datum=WGS84"));
        } catch (RuntimeException e) {
            throw new IllegalArgumentException(
                    Spelling.quoted(crs) + ", an unknown coordinate system. Give a code such as EPSG:3437, "
                            + "or a PROJ string that starts with +proj.",
                    e);
        }
    }

    private static CoordinateReferenceSystem system(String crs) {
        var systems = new CRSFactory();
        if (crs.startsWith("+")) {
            return systems.createFromParameters(crs, crs);
        }
        String code = crs.replaceFirst("(?i)^(EPSG|ESRI)[: ]*", "").replaceFirst(WEB_MERCATOR, "3857");
        try {
            return systems.createFromName(code.contains(":") ? code : "EPSG:" + code);
        } catch (UnknownAuthorityCodeException notEpsg) {
            return systems.createFromName("ESRI:" + code);
        }
    }

    /** Throws {@link IllegalArgumentException} for what is no place on the earth. */
    // Proj4J's transforms keep scratch values in fields.
    public synchronized Position toPosition(double x, double y) {
        try {
            ProjCoordinate degrees = toDegrees.transform(new ProjCoordinate(x, y), new ProjCoordinate());
            return new Position(degrees.y, degrees.x);
        } catch (RuntimeException e) {
            throw new IllegalArgumentException("x " + x + ", y " + y + " is no place in " + crs, e);
        }
    }
}
