package io.firstlook.files.table;

import io.firstlook.files.text.UnusableFile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A row that could not be used.
 *
 * @param row the line of a text file, the row of a sheet, or the place in a JSON list, counted from 1
 * @param id of its ticket or crew; empty if it has none
 */
public record SetAside(String file, int row, String id, String reason, Map<String, String> details) {

    private static final int FEW = 3;

    /** For a file of which these are all the rows. */
    public static UnusableFile refusal(List<SetAside> rows) {
        SetAside first = rows.get(0);
        return new UnusableFile(first.file + " has no usable row. In row " + first.row + ", " + first.reason);
    }

    /** A message for each row, but just one, with a count, for a fault that many rows of one file share. */
    public static Stream<String> messages(List<SetAside> rows) {
        return rows.stream()
                .collect(Collectors.groupingBy(SetAside::fault, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(alike -> alike.size() > FEW
                        ? Stream.of(FileNotes.counted(alike.get(0).message(), alike.size()))
                        : alike.stream().map(SetAside::message));
    }

    /** The reason, without the row's own id and values. */
    private String fault() {
        return (id.isEmpty() ? reason : reason.replaceFirst(" " + Pattern.quote(id) + " ", " "))
                .replaceAll("(?<= )'.*?'(?!\\w)|\\S*\\d\\S*", "");
    }

    /** Where, what, and what to try. */
    public String message() {
        return file + " row " + row + ": " + reason;
    }
}
