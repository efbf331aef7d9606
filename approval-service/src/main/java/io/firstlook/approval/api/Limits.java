package io.firstlook.approval.api;

import io.firstlook.approval.http.Require;

/**
 * What one instance will take.
 *
 * @param requestsPerMinute from each person or token, and from the strangers at each address
 * @param uploadMegabytes of a roster or a push
 * @param streams consoles that follow a board at once
 */
public record Limits(int requestsPerMinute, int uploadMegabytes, int streams) {
    public static final Limits DEFAULTS = new Limits(6_000, 32, 300);

    public Limits {
        Require.that(requestsPerMinute >= 1, "the limit on requests a minute must be 1 or more");
        Require.that(
                uploadMegabytes >= 1 && uploadMegabytes <= 1024, "the limit on uploads must be 1 to 1,024 megabytes");
        Require.that(streams >= 1 && streams <= 5_000, "the limit on streams must be 1 to 5,000");
    }
}
