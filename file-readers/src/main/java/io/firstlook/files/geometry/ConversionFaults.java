package io.firstlook.files.geometry;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.datum.Datum;
import org.locationtech.proj4j.datum.Ellipsoid;

/** The systems in which Proj4J 1.4 gives a wrong place without a word: over 25 m from where PROJ 9.9 puts it. */
final class ConversionFaults {
    private static final String SOUND_PROJECTIONS =
            "longlat|latlong|utm|e?tmerc|lcc|aea|aeqd|laea|cea|cass|sterea|somerc|nzmg|krovak|eck[46]|gall|moll|robin";

    /** Matches a code, a space, and the definition that Proj4J has for it. */
    private static final Pattern WRONGLY_DEFINED = Pattern.compile(String.join(
            "|",
            // Grads are taken for degrees, a meridian is applied twice, and Austria has the shift of the Balkans.
            "proj=longlat .*pm=paris|pm=rome|towgs84=682,.*pm=ferro",
            // The shifts of Fatu Iva, Pampa del Castillo, Indian 1975, Kalianpur 1937, PSAD56, Tete and Romania.
            "towgs84=(347\\.103|27\\.5,14|210,814|214,804|-288,175|-80,-100|2\\.329),",
            // A sphere mistaken for an ellipsoid, a shift left out, and Cassini stretched over the world.
            "^(397[345]|4055|699[01]|2676[1-5]|54028) "));

    private ConversionFaults() {}

    /** The cause and the cure, which read on from the system's name; null if it comes out right. */
    static @Nullable String of(CoordinateReferenceSystem system, @Nullable String code) {
        Map<String, String> parameters = new HashMap<>();
        for (String parameter : system.getParameters()) {
            parameters.put(parameter.replaceAll("^\\+|=.*", ""), parameter.replaceFirst(".*=", ""));
        }
        if (!isSound(parameters)) {
            return "whose projection Firstlook cannot compute rightly. Give the places in WGS 84 degrees, or in UTM";
        } else if (!parameters.getOrDefault("units", "m").matches("k?m|ft|us-ft|degrees?")) {
            return "whose unit Firstlook cannot convert. Give its PROJ string, with +to_meter in place of +units";
        } else if (code != null
                && WRONGLY_DEFINED
                        .matcher(code + " " + system.getParameterString())
                        .find()) {
            return "whose built-in definition is inexact. Give its PROJ string, with the local shift as +towgs84=X,Y,Z";
        } else if (isOld(system.getDatum()) && system.getDatum().getTransformType() == Datum.TYPE_UNKNOWN) {
            return "whose datum may lie hundreds of metres from WGS 84. Give its PROJ string, with the shift as +towgs84=X,Y,Z";
        }
        return null;
    }

    /** Modern datums are within 2 m of one another, and a sphere is only a way to draw them. */
    private static boolean isOld(Datum datum) {
        Ellipsoid ellipsoid = datum.getEllipsoid();
        return ellipsoid.getA() != Ellipsoid.WGS84.getA() && ellipsoid.getEccentricitySquared() != 0;
    }

    private static boolean isSound(Map<String, String> parameters) {
        String projection = parameters.getOrDefault("proj", "");
        return switch (projection) {
            case "merc" -> parameters.getOrDefault("lat_ts", "0").matches("[0.]+");
            case "stere" ->
                parameters.containsKey("lat_ts")
                        && parameters.getOrDefault("lat_0", "").matches("-?90[.0]*");
            case "omerc" ->
                parameters.containsKey("gamma")
                        && (parameters.containsKey("no_uoff")
                                || parameters.get("gamma").equals(parameters.get("alpha")));
            default -> projection.matches(SOUND_PROJECTIONS);
        };
    }
}
