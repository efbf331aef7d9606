package io.firstlook.approval.access;

import com.nimbusds.jose.EncryptionMethod;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWEAlgorithm;
import com.nimbusds.jose.JWEHeader;
import com.nimbusds.jose.JWEObject;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.DirectDecrypter;
import com.nimbusds.jose.crypto.DirectEncrypter;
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
import java.util.UUID;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;

/** Signs what a browser carries for us. Any instance with the secret can check it. */
final class SignedValues {
    private final byte[] key;
    private final byte[] cipherKey;
    private final InstantSource wall;

    /** A seal made for one purpose opens nothing else. */
    enum Purpose {
        SIGNING_IN,
        SESSION,
        CREW_LINK
    }

    /**
     * What a genuine seal holds.
     *
     * @param id names the seal, and does not help to forge it
     */
    record Contents(String id, List<String> values, Instant until) {}

    SignedValues(String secret, InstantSource wall) {
        this.key = DigestUtils.sha256(secret);
        this.cipherKey = DigestUtils.sha256("cipher " + secret);
        this.wall = wall;
    }

    String seal(Purpose purpose, List<String> values, Duration lifetime) {
        var claims = new JWTClaimsSet.Builder()
                .audience(purpose.name())
                .expirationTime(Date.from(wall.instant().plus(lifetime)))
                .jwtID(UUID.randomUUID().toString())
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
            // One with no id was never listed, so nobody could end it.
            return claims.getJWTID() != null
                            && claims.getAudience().contains(purpose.name())
                            && wall.instant().isBefore(until)
                    ? Optional.of(new Contents(idOf(jwt), claims.getStringListClaim("values"), until))
                    : Optional.empty();
        } catch (ParseException | JOSEException | RuntimeException notOurs) {
            return Optional.empty();
        }
    }

    String encrypt(String text) {
        var jwe = new JWEObject(new JWEHeader(JWEAlgorithm.DIR, EncryptionMethod.A256GCM), new Payload(text));
        try {
            jwe.encrypt(new DirectEncrypter(cipherKey));
        } catch (JOSEException e) {
            throw new IllegalStateException("cannot encrypt with AES-GCM", e);
        }
        return jwe.serialize();
    }

    /** Empty if it was encrypted under another secret. */
    Optional<String> decrypt(String encrypted) {
        try {
            JWEObject jwe = JWEObject.parse(encrypted);
            jwe.decrypt(new DirectDecrypter(cipherKey));
            return Optional.of(jwe.getPayload().toString());
        } catch (ParseException | JOSEException notOurs) {
            return Optional.empty();
        }
    }

    /** The signature is left out, because base64 has several spellings for one. */
    private static String idOf(SignedJWT jwt) {
        return DigestUtils.sha256Hex(jwt.getSigningInput()).substring(0, 24);
    }
}
