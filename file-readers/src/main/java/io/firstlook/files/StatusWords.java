package io.firstlook.files;

import io.firstlook.files.columns.Field;
import io.firstlook.files.table.BadRow;
import io.firstlook.files.table.FileRow;
import io.firstlook.files.text.Spelling;
import io.firstlook.planner.model.CrewStatus;
import java.util.Arrays;
import java.util.Map;

/** The words for what a crew is doing. */
final class StatusWords {
    private static final Map<CrewStatus, String> WORDS = Map.of(
            CrewStatus.AVAILABLE,
            "available avail idle free ready active onduty onshift working scheduled accepted confirmed standby oncall",
            CrewStatus.EN_ROUTE,
            "enroute inroute onroute driving traveling travelling dispatched",
            CrewStatus.ON_SITE,
            "onsite arrived onscene assessing",
            CrewStatus.CLEARED,
            "cleared clear",
            CrewStatus.OFF_SHIFT,
            "offshift off offduty unavailable notavailable outofservice inactive rest resting onrest released declined"
                    + " sick vacation pto leave onleave absent cancelled canceled");

    private StatusWords() {}

    /** A blank status is available. */
    static CrewStatus of(FileRow row) {
        String text = row.text(Field.STATUS);
        if (text.isEmpty()) {
            return CrewStatus.AVAILABLE;
        }
        String word = " " + Spelling.key(text) + " ";
        return Arrays.stream(CrewStatus.values())
                .filter(status -> (" " + WORDS.get(status) + " ").contains(word))
                .findFirst()
                .orElseThrow(() ->
                        BadRow.of("status", text, "which is not available, en route, on site, cleared or off shift"));
    }
}
