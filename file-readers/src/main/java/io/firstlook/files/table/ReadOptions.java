package io.firstlook.files.table;

import io.firstlook.files.columns.ColumnHint;
import io.firstlook.files.geometry.Projection;
import io.firstlook.files.text.UnusableFile;
import io.firstlook.files.time.DateOrder;
import io.firstlook.files.time.PartialTime;
import io.firstlook.planner.model.Built;
import java.nio.charset.Charset;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a file cannot say for itself.
 *
 * @param columns each as {@code NAME=HEADER} or {@code FILE.NAME=HEADER}; with no header, the column is not read
 * @param zone of times that name none. With null they are taken as UTC, and a note says so.
 * @param dateOrder of dates such as 03/04/2025. With null, the file's other dates decide.
 * @param encoding of text that is not Unicode. With null it is taken as Windows-1252, and a note says so.
 * @param details the headers of columns that give tickets details, beside the usual ones
 * @param crs of coordinates that are not degrees, in a file that names none: an EPSG or Esri code, or a PROJ string
 */
@Built
public record ReadOptions(
        List<String> columns,
        @Nullable ZoneId zone,
        @Nullable DateOrder dateOrder,
        @Nullable Charset encoding,
        List<String> details,
        @Nullable String crs)
        implements ReadOptionsBuilder.With {
    public static final ReadOptions DEFAULTS = new ReadOptions(List.of(), null, null, null, List.of(), null);

    public ReadOptions {
        columns = List.copyOf(columns);
        columns.forEach(ColumnHint::parse);
        details = details.stream()
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
        if (crs != null) {
            requireKnown(crs);
        }
    }

    private static void requireKnown(String crs) {
        try {
            var unused = Projection.of(crs);
        } catch (IllegalArgumentException unknown) {
            throw new UnusableFile("--crs is " + unknown.getMessage(), unknown);
        }
    }

    /** Reads an option's time, in any form that a file may use. What had to be assumed goes to {@code notes}. */
    public Instant instant(String option, String text, Consumer<String> notes) {
        var times = new TimeCells(this, Stream.of(text), false, null);
        TimeCells.Doubts doubts = (kind, note) -> notes.accept(option + ": " + note.get());
        try {
            PartialTime stamp = times.stamp("the value", text.strip(), doubts);
            if (stamp.date() == null) {
                throw BadRow.of("the value", text, "which has no date");
            }
            return times.instant(stamp, doubts);
        } catch (BadRow unreadable) {
            throw new UnusableFile(option + " " + unreadable.predicate(), unreadable);
        }
    }

    List<ColumnHint> hints() {
        return columns.stream().map(ColumnHint::parse).toList();
    }
}
