package io.firstlook.commands.run;

import java.time.Instant;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.event.Level;

/** Logs each change of readiness. A start is no cause for a warning until it takes too long. */
final class ReadinessLog {

    private final Logger log;
    private Instant warnFrom;
    private String told = "";
    private Level toldAt = Level.INFO;

    ReadinessLog(Logger log, Instant start) {
        this.log = log;
        warnFrom = start.plus(Services.USUAL_START);
    }

    void note(List<String> troubles, Instant now) {
        if (troubles.isEmpty()) {
            warnFrom = now;
            tell(Level.INFO, "Ready");
        } else {
            tell(now.isBefore(warnFrom) ? Level.INFO : Level.WARN, "Not ready: " + String.join("; ", troubles));
        }
    }

    private void tell(Level level, String text) {
        if (level != toldAt || !text.equals(told)) {
            log.atLevel(level).log(text);
            toldAt = level;
            told = text;
        }
    }
}
