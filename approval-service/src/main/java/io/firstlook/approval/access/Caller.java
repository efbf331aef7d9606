package io.firstlook.approval.access;

import java.time.Instant;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Whoever made a request.
 *
 * @param name as the audit gives it
 * @param roles by AWC, or by {@link AccessSettings#ALL_AWCS}
 * @param link set if all that the caller holds is a crew's link
 * @param until when the credential ends
 */
public record Caller(
        String name, Map<String, Role> roles, @Nullable Link link, Instant until) {
    /** Whoever sits at this machine, where no sign-in is configured. */
    static final Caller LOCAL =
            new Caller("local operator", Map.of(AccessSettings.ALL_AWCS, Role.ADMIN), null, Instant.MAX);

    /** The one page that a crew's link opens. */
    public record Link(String awc, String crew) {}

    boolean isTracker() {
        return roles.containsValue(Role.TRACKER);
    }

    public boolean holds(Role needed, String awc) {
        return Stream.of(awc, AccessSettings.ALL_AWCS)
                .map(roles::get)
                .anyMatch(role -> role != null && role.covers(needed));
    }
}
