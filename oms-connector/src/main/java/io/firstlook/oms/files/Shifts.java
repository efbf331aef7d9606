package io.firstlook.oms.files;

import io.firstlook.planner.model.Shift;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Reads a row's shift. */
final class Shifts {
    private Shifts() {}

    static Shift of(Row row, Times times, @Nullable Instant now) {
        try {
            return new Shift(
                    times.instant(row, Field.SHIFT_START, Field.START_DATE).orElse(null),
                    times.instant(row, Field.SHIFT_END, Field.END_DATE).orElse(null));
        } catch (IllegalArgumentException backwards) {
            throw new BadRow("has a shift that ends before it starts");
        }
    }
}
