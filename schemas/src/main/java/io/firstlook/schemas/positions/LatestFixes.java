package io.firstlook.schemas.positions;

import io.firstlook.planner.model.Fix;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Each crew's latest fix, in this process alone. Safe for use by several threads. */
public class LatestFixes {
    /** After this much wall time even the latest is forgotten. */
    public static final Duration KEPT = Duration.ofHours(1);

    private final Map<String, Map<String, Fix>> byAwc = new ConcurrentHashMap<>();

    /** By crew. The map never changes. */
    public final Map<String, Fix> of(String awc) {
        return byAwc.getOrDefault(awc, Map.of());
    }

    /** Takes fixes by crew, and returns once they are safe. */
    public void save(String awc, Map<String, Fix> fixes) throws InterruptedException {
        fixes.forEach((crew, fix) -> remember(awc, crew, fix));
    }

    /** With null, forgets the crew's fix. An older one than that in hand changes nothing. */
    final void remember(String awc, String crew, @Nullable Fix fix) {
        byAwc.compute(awc, (id, before) -> {
            Map<String, Fix> fixes = new HashMap<>(Objects.requireNonNullElse(before, Map.of()));
            fixes.compute(
                    crew, (key, old) -> old != null && fix != null && old.at().isAfter(fix.at()) ? old : fix);
            return Collections.unmodifiableMap(fixes);
        });
    }
}
