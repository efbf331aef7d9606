package io.firstlook.approval.access;

import io.javalin.http.Context;
import io.javalin.http.Header;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How callers reach the service.
 *
 * @param publicUrl null if it is reached on this machine only
 * @param trustedProxies addresses or CIDR ranges
 */
public record PublicAddress(@Nullable URI publicUrl, List<String> trustedProxies) {

    public PublicAddress {
        trustedProxies.forEach(Proxies::check);
    }

    /** The scheme, host and port that the caller's browser shows, spelt as its Origin header is. */
    String origin(Context context) {
        return publicUrl == null
                ? context.req().getScheme() + "://" + context.header(Header.HOST)
                : originOf(publicUrl);
    }

    static URI callbackAt(String origin) {
        return URI.create(origin + "/auth/callback");
    }

    static String originOf(URI url) {
        int usualPort = url.getScheme().equals("https") ? 443 : 80;
        boolean showsPort = url.getPort() != -1 && url.getPort() != usualPort;
        return url.getScheme() + "://" + url.getHost().toLowerCase(Locale.ROOT)
                + (showsPort ? ":" + url.getPort() : "");
    }

    boolean isSecure(Context context) {
        return publicUrl == null
                ? context.req().isSecure()
                : publicUrl.getScheme().equals("https");
    }
}
