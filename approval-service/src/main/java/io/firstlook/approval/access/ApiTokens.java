package io.firstlook.approval.access;

import java.security.SecureRandom;
import java.util.Base64;
import org.apache.commons.codec.digest.DigestUtils;

/** Tokens are 256 random bits, so a fast hash protects them as well as a slow one would. */
public final class ApiTokens {
    /** Lets a secret scanner recognise one. */
    static final String PREFIX = "flk_";

    private static final SecureRandom RANDOM = new SecureRandom();

    private ApiTokens() {}

    public static String create() {
        var bits = new byte[32];
        RANDOM.nextBytes(bits);
        return PREFIX + Base64.getUrlEncoder().withoutPadding().encodeToString(bits);
    }

    public static String sha256(String token) {
        return DigestUtils.sha256Hex(token);
    }
}
