package io.firstlook.travel.settings;

import java.net.URI;
import java.time.Duration;
import java.util.Locale;
import java.util.Set;

/** The checks that the travel settings share. */
final class RangeChecks {
    private RangeChecks() {}

    static void check(String setting, Number value, long least, long most) {
        if (!(value.doubleValue() >= least && value.doubleValue() <= most)) {
            throw new IllegalArgumentException(
                    String.format(Locale.ROOT, "%s is %s; use %,d to %,d", setting, value, least, most));
        }
    }

    static void check(String setting, Duration value, Duration least, Duration most) {
        if (value.compareTo(least) < 0 || value.compareTo(most) > 0) {
            throw new IllegalArgumentException(
                    setting + " is " + spell(value) + "; use " + spell(least) + " to " + spell(most));
        }
    }

    /** The value is left out of the message, since an address with a query or a user may hold a secret. */
    static void checkServer(String setting, URI url) {
        boolean web = url.getScheme() != null && Set.of("http", "https").contains(url.getScheme());
        if (!web || url.getHost() == null || url.getRawQuery() != null || url.getRawUserInfo() != null) {
            throw new IllegalArgumentException(
                    setting + " is not a server's address; use http(s)://host[:port][/path], with no user or query");
        }
    }

    private static String spell(Duration duration) {
        return duration.toString().substring(2).toLowerCase(Locale.ROOT);
    }
}
