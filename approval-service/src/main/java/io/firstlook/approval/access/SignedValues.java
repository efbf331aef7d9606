package io.firstlook.approval.access;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.crypto.MACVerifier;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import java.text.ParseException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;

/** Signs what a browser carries for us. Any instance with the secret can check it, so they share no store. */
final class SignedValues {
    private final byte[] key;
    private final InstantSource wall;

    /** A seal made for one purpose opens nothing else. */
    enum Purpose {
        SIGNING_IN,
        SESSION,
        CREW_LINK
    }

    /** What a genuine seal holds. */
    record Contents(List<String> values, Instant until) {}

    SignedValues(String secret, InstantSource wall) {
        this.key = DigestUtils.sha256(secret);
        this.wall = wall;
    }

    String seal(Purpose purpose, List<String> values, Duration lifetime) {
        var claims = new JWTClaimsSet.Builder()
                .audience(purpose.name())
                .expirationTime(Date.from(wall.instant().plus(lifetime)))
                .claim("values", values)
                .build();
        var jwt = new SignedJWT(new JWSHeader(JWSAlgorithm.HS256), claims);
        try {
            jwt.sign(new MACSigner(key));
        } catch (JOSEException e) {
            throw new IllegalStateException("cannot sign with HMAC-SHA256", e);
        }
        return jwt.serialize();
    }

    /** Empty if the seal is missing, forged, expired or for another purpose. */
    Optional<Contents> open(Purpose purpose, @Nullable String seal) {
        if (seal == null) {
            return Optional.empty();
        }
        try {
            SignedJWT jwt = SignedJWT.parse(seal);
            if (!jwt.verify(new MACVerifier(key))) {
                return Optional.empty();
            }
            JWTClaimsSet claims = jwt.getJWTClaimsSet();
            Instant until = claims.getExpirationTime().toInstant();
            return claims.getAudience().contains(purpose.name())
                            && wall.instant().isBefore(until)
                    ? Optional.of(new Contents(claims.getStringListClaim("values"), until))
                    : Optional.empty();
        } catch (ParseException | JOSEException | RuntimeException notOurs) {
            return Optional.empty();
        }
    }
}
