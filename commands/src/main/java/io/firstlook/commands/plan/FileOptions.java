package io.firstlook.commands.plan;

import io.firstlook.files.table.ReadOptions;
import io.firstlook.files.time.DateOrder;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that settle what a file cannot say for itself. */
public final class FileOptions {
    @Option(
            names = "--column",
            paramLabel = "NAME=HEADER",
            description =
                    "The column that holds a field, as in customers=\"Meters Out\" or crews.id=Truck. Repeatable.")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--timezone",
            paramLabel = "ZONE",
            converter = Zone.class,
            description =
                    "The zone of times that name none, such as America/New_York. Default: UTC, or the OMS's for a roster.")
    private @Nullable ZoneId zone;

    @Option(
            names = "--date-order",
            paramLabel = "mdy|dmy",
            description = "How to read 03/04/2025. Default: as the file's other dates show, else month first.")
    private @Nullable DateOrder dateOrder;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            converter = Encoding.class,
            description = "The code page of a file that is not Unicode. Default: windows-1252.")
    private @Nullable Charset encoding;

    @Option(
            names = "--crs",
            paramLabel = "CODE",
            description = "The projection of x and y in a file that names none, such as EPSG:3437, or a PROJ string.")
    private @Nullable String crs;

    public ReadOptions readOptions() {
        return new ReadOptions(columns, zone, dateOrder, encoding, List.of(), crs);
    }

    /** Takes a zone's name in any letter case. */
    public static final class Zone implements ITypeConverter<ZoneId> {
        @Override
        public ZoneId convert(String name) {
            try {
                return ZoneId.of(ZoneId.getAvailableZoneIds().stream()
                        .filter(name::equalsIgnoreCase)
                        .findFirst()
                        .orElse(name));
            } catch (DateTimeException unknown) {
                throw new TypeConversionException(
                        "'" + name + "' is not a time zone; use one such as America/New_York or -05:00");
            }
        }
    }

    static final class Encoding implements ITypeConverter<Charset> {
        @Override
        public Charset convert(String name) {
            try {
                return Charset.forName(name);
            } catch (IllegalArgumentException unknown) {
                throw new TypeConversionException("'" + name + "' is not an encoding; use one such as windows-1250");
            }
        }
    }
}
