package io.firstlook.travel.settings;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Google Maps Platform. The defaults follow a cautious reading of its terms; check them against your own licence.
 *
 * @param key the API key
 * @param api {@code routes}, or {@code legacy} for a project that still has the Distance Matrix API
 * @param url a gateway to use in place of Google's own address
 * @param traffic whether times include live traffic, which doubles their price
 * @param elementsPerMinute this instance's share of the project's quota
 * @param elementsPerDay the spending cap for one UTC day, over all instances
 * @param ledger the file in which {@code plan}, {@code replay} and {@code demo} count what they buy. Unset, it is {@code
 *     firstlook/google-elements} in the user's state folder.
 * @param lifetime how long a leg is held in memory
 * @param storeTimes whether your licence lets times be kept in the audit and the state stores
 * @param proposalRetention how long proposals stay on their topic, unless times may be stored
 * @param thirdPartyBasemap whether your licence lets times be shown beside another vendor's map
 * @param credit the attribution shown with the times
 */
public record GoogleSettings(
        @Nullable String key,
        Api api,
        @Nullable URI url,
        boolean traffic,
        int elementsPerMinute,
        long elementsPerDay,
        @Nullable Path ledger,
        Duration lifetime,
        boolean storeTimes,
        Duration proposalRetention,
        boolean thirdPartyBasemap,
        String credit) {
    public static final GoogleSettings DEFAULTS = new GoogleSettings(
            null,
            Api.ROUTES,
            null,
            true,
            3_000,
            20_000,
            null,
            Duration.ofMinutes(15),
            false,
            Duration.ofHours(1),
            false,
            "Travel times: Google Maps");

    /** Google's two matrix services. */
    public enum Api {
        ROUTES,
        LEGACY
    }

    public GoogleSettings {
        // Checked here because an HTTP client that refuses a header repeats its value in the error.
        if (key != null && !key.matches("[!-~]+")) {
            throw new IllegalArgumentException(
                    "travel.google.key is empty, or has a space or a line break in it; give the key alone");
        }
        if (url != null) {
            RangeChecks.checkServer("travel.google.url", url);
        }
        RangeChecks.check("travel.google.elements-per-minute", elementsPerMinute, 25, 10_000_000);
        RangeChecks.check("travel.google.elements-per-day", elementsPerDay, 0, 1_000_000_000);
        RangeChecks.check("travel.google.lifetime", lifetime, Duration.ofMinutes(1), Duration.ofDays(30));
        RangeChecks.check(
                "travel.google.proposal-retention", proposalRetention, Duration.ofMinutes(5), Duration.ofDays(30));
    }

    @Override
    public String toString() {
        return "GoogleSettings[key=" + (key == null ? "unset" : "hidden") + ", api=" + api + ", url=" + url + "]";
    }
}
