package io.firstlook.approval.http;

import java.net.URI;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Checks on settings. A record that is bound from a file can be handed null for anything. */
public final class Require {
    private static final Pattern LOOPBACK = Pattern.compile("(?i)localhost|127(\\.\\d{1,3}){3}|::1|\\[::1]");

    private Require() {}

    public static void that(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    public static void given(@Nullable Object value, String otherwise) {
        that(value != null && !value.toString().isBlank(), otherwise);
    }

    /** The address is not repeated in the message, as it may hold a secret. */
    public static void secureAddress(@Nullable URI address, String name) {
        that(
                address != null
                        && address.getHost() != null
                        && ("https".equals(address.getScheme())
                                || ("http".equals(address.getScheme()) && isLoopback(address.getHost()))),
                name + " must be an https:// address, or http:// on localhost");
    }

    /** Judged by spelling alone: another name can be made to point anywhere. */
    public static boolean isLoopback(String host) {
        return LOOPBACK.matcher(host).matches();
    }
}
