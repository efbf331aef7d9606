package io.firstlook.oms.mapping;

import io.firstlook.planner.model.Position;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.ProjCoordinate;

/** Turns a coordinate system's x and y, in its own unit, into WGS 84 degrees. */
final class Projection {
    private final String crs;
    private final CoordinateTransform toDegrees;

    Projection(String crs) {
        this.crs = crs;
        var systems = new CRSFactory();
        try {
            toDegrees = new CoordinateTransformFactory()
                    .createTransform(
                            crs.startsWith("+")
                                    ? systems.createFromParameters("oms", crs)
                                    : systems.createFromName(crs),
                            systems.createFromParameters("WGS 84", "+proj=longlat +datum=WGS84"));
        } catch (RuntimeException e) {
            throw new IllegalArgumentException(
                    "oms.mapping.crs is '" + crs + "', an unknown coordinate system. Give a code such as EPSG:3437, "
                            + "or a PROJ string that starts with +proj.",
                    e);
        }
    }

    // Proj4J's transforms keep scratch values in fields.
    synchronized Position toPosition(double x, double y) {
        try {
            ProjCoordinate degrees = toDegrees.transform(new ProjCoordinate(x, y), new ProjCoordinate());
            return new Position(degrees.y, degrees.x);
        } catch (RuntimeException e) {
            throw new Unreadable("x " + x + ", y " + y + " is no place in " + crs + ". Check oms.mapping.crs.");
        }
    }
}
