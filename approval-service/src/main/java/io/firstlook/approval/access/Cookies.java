package io.firstlook.approval.access;

import io.javalin.http.Context;
import io.javalin.http.Header;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Cookies that no script can read and no other site can post with. Over TLS, no sibling domain can plant one either. */
record Cookies(PublicAddress site) {
    static final String SESSION = "firstlook";
    static final String SIGNED_OUT = "firstlook-signed-out";
    static final String SIGNING_IN = "firstlook-signing-in";

    @Nullable
    String get(Context context, String name) {
        return context.cookie(fullName(context, name));
    }

    void set(Context context, String name, String value, Duration lifetime) {
        context.res()
                .addHeader(
                        Header.SET_COOKIE,
                        fullName(context, name) + "=" + value + "; Path=/; Max-Age=" + lifetime.toSeconds()
                                + "; HttpOnly; SameSite=Lax" + (site.isSecure(context) ? "; Secure" : ""));
    }

    void clear(Context context, String name) {
        set(context, name, "", Duration.ZERO);
    }

    private String fullName(Context context, String name) {
        return site.isSecure(context) ? "__Host-" + name : name;
    }
}
