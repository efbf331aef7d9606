package io.firstlook.approval.writeback;

import io.firstlook.approval.http.Require;
import java.net.URI;
import java.util.Base64;

/**
 * Where to announce lines that have reached the OMS, and emergencies that are late.
 *
 * @param secret base64, with or without the {@code whsec_} of the Standard Webhooks specification
 */
public record WebhookSettings(URI url, String secret) {
    private static final int SHORTEST_KEY = 24;

    public WebhookSettings {
        Require.secureAddress(url, "the webhook's url");
        Require.that(
                secret != null && decode(secret).length >= SHORTEST_KEY,
                "the webhook's secret must be " + SHORTEST_KEY
                        + " bytes or more in base64; try `openssl rand -base64 32`");
    }

    byte[] key() {
        return decode(secret);
    }

    /** The address is left out too: chat services put their secret in it. */
    @Override
    public String toString() {
        return "WebhookSettings[host=" + url.getHost() + "]";
    }

    private static byte[] decode(String secret) {
        try {
            return Base64.getDecoder().decode(secret.replaceFirst("^whsec_", ""));
        } catch (IllegalArgumentException notBase64) {
            return new byte[0];
        }
    }
}
