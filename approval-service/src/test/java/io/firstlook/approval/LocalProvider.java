package io.firstlook.approval;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.pkce.CodeChallenge;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import io.firstlook.approval.access.AccessSettings;
import io.firstlook.approval.http.Json;
import io.firstlook.approval.http.WebServer;
import io.javalin.http.Context;
import java.net.URI;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** An OpenID Connect provider on loopback. It insists on the client's secret, PKCE, the same redirect and single use of a code. */
final class LocalProvider implements AutoCloseable {
    static final String CLIENT_SECRET = UUID.randomUUID().toString();
    static final RSAKey OTHER_KEY = key();
    private static final RSAKey KEY = key();

    /** Every code and token that was handed out. */
    final List<String> issued = new CopyOnWriteArrayList<>();

    volatile UnaryOperator<JWTClaimsSet.Builder> tampering = UnaryOperator.identity();
    volatile Function<JWTClaimsSet, String> signing = claims -> sign(claims, KEY);

    private final Map<String, AuthenticationRequest> codes = new ConcurrentHashMap<>();
    private final WebServer server = WebServer.start("127.0.0.1", 0, null, 12, routes -> {
        routes.get("/.well-known/openid-configuration", this::describe);
        routes.get("/keys", context -> context.contentType("application/json").result(new JWKSet(KEY).toString()));
        routes.get("/authorize", this::authorize);
        routes.post("/token", this::redeem);
    });

    AccessSettings.Oidc settings(String clientSecret) {
        return new AccessSettings.Oidc(server.address(), "firstlook", clientSecret, null, null, null);
    }

    static String sign(JWTClaimsSet claims, RSAKey key) {
        var jwt = new SignedJWT(
                new JWSHeader.Builder(JWSAlgorithm.RS256).keyID(key.getKeyID()).build(), claims);
        try {
            jwt.sign(new RSASSASigner(key));
        } catch (JOSEException e) {
            throw new AssertionError(e);
        }
        return jwt.serialize();
    }

    @Override
    public void close() {
        server.close();
    }

    private void describe(Context context) {
        URI issuer = server.address();
        Json.send(
                context,
                Map.of(
                        "issuer",
                        issuer,
                        "authorization_endpoint",
                        issuer + "/authorize",
                        "token_endpoint",
                        issuer + "/token",
                        "jwks_uri",
                        issuer + "/keys",
                        "response_types_supported",
                        List.of("code"),
                        "subject_types_supported",
                        List.of("public"),
                        "id_token_signing_alg_values_supported",
                        List.of("RS256")));
    }

    private void authorize(Context context) throws ParseException {
        var request = AuthenticationRequest.parse(context.queryParamMap());
        String code = UUID.randomUUID().toString();
        codes.put(code, request);
        issued.add(code);
        context.redirect(request.getRedirectionURI() + "?code=" + code + "&state=" + request.getState());
    }

    private void redeem(Context context) {
        AuthenticationRequest request = codes.remove(context.formParam("code"));
        if (request == null
                || !context.basicAuthCredentials().getPassword().equals(CLIENT_SECRET)
                || !request.getRedirectionURI().toString().equals(context.formParam("redirect_uri"))
                || !CodeChallenge.compute(
                                CodeChallengeMethod.S256, new CodeVerifier(context.formParam("code_verifier")))
                        .equals(request.getCodeChallenge())) {
            Json.send(context.status(400), Map.of("error", "invalid_grant"));
            return;
        }
        var claims = new JWTClaimsSet.Builder()
                .issuer(server.address().toString())
                .subject("1")
                .audience("firstlook")
                .issueTime(Date.from(Instant.now()))
                .expirationTime(Date.from(Instant.now().plusSeconds(300)))
                .claim("nonce", request.getNonce().getValue())
                .claim("email", "night-desk@utility.example")
                .claim("groups", List.of("canteen", "keene-dispatch"));
        String idToken = signing.apply(tampering.apply(claims).build());
        issued.add(idToken);
        Json.send(context, Map.of("access_token", "unused", "token_type", "Bearer", "id_token", idToken));
    }

    private static RSAKey key() {
        try {
            return new RSAKeyGenerator(2048).keyID("signing").generate();
        } catch (JOSEException e) {
            throw new AssertionError(e);
        }
    }
}
