package io.firstlook.approval.api;

import java.io.IOException;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes what {@code firstlook report} writes. */
public interface StormReports {

    /** Each file's text by its name. Throws {@link IllegalArgumentException}, with a message for the caller, if there is nothing to report. */
    Map<String, String> files(Set<String> awcs, @Nullable Instant since, @Nullable Instant until) throws IOException;
}
