package io.firstlook.schemas.client;

import org.jspecify.annotations.Nullable;

/**
 * The {@code kafka.registry} section of the configuration.
 *
 * @param url of a Confluent-compatible schema registry. With none, records use Avro's single-object encoding.
 * @param user and {@code password} for Basic authentication
 * @param token for Bearer authentication
 * @param register whether to register our schemas, or only to look them up
 */
public record RegistrySettings(
        @Nullable String url,
        @Nullable String user,
        @Nullable String password,
        @Nullable String token,
        boolean register) {
    public static final RegistrySettings DEFAULTS = new RegistrySettings(null, null, null, null, true);

    public RegistrySettings {
        if (url != null && !url.matches("https?://[\\w.:\\[\\]-]+(/[\\w./~%-]*)?")) {
            throw new IllegalArgumentException(
                    "kafka.registry.url is not like https://host:8081. Credentials go in user and password");
        }
        if ((user == null) != (password == null) || (user != null && token != null)) {
            throw new IllegalArgumentException("kafka.registry takes both user and password, or a token");
        }
    }

    public static RegistrySettings at(String url) {
        return new RegistrySettings(url, null, null, null, true);
    }

    @Override
    public String toString() {
        return "RegistrySettings[url=" + url + ", register=" + register + "]";
    }
}
