package io.firstlook.oms.files;

import java.time.DateTimeException;
import java.time.Instant;
import java.util.Optional;

/** Reads one file's times. */
final class Times {
    Times(Table table, Field... fields) {}

    Optional<Instant> instant(Row row, Field time, Field date) {
        try {
            return Optional.of(row.text(time)).filter(text -> !text.isEmpty()).map(Instant::parse);
        } catch (DateTimeException unreadable) {
            throw BadRow.of(time.label(), row.text(time), "which is not a time");
        }
    }
}
