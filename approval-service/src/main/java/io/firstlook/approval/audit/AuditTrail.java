package io.firstlook.approval.audit;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Where an AWC's audit is read from. */
public interface AuditTrail {
    /**
     * Entries, newest first.
     *
     * @param older where the next page begins; null at the audit's beginning
     */
    record Page(List<AuditEntry> entries, @Nullable String older) {}

    /** Begins {@code before} a page's {@link Page#older()}, or with {@link Long#MAX_VALUE} at the newest entry. */
    Page page(String awc, Predicate<AuditEntry> wanted, long before, int limit);

    /** Oldest first. */
    void forEach(String awc, Consumer<AuditEntry> reader);
}
