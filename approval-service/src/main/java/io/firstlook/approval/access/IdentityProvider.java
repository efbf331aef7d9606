package io.firstlook.approval.access;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.source.JWKSourceBuilder;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.jwt.JWT;
import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.GeneralException;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.Issuer;
import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.nimbusds.openid.connect.sdk.Nonce;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponse;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponseParser;
import com.nimbusds.openid.connect.sdk.claims.IDTokenClaimsSet;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import com.nimbusds.openid.connect.sdk.validators.IDTokenValidator;
import io.firstlook.approval.http.Problem;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** OpenID Connect's code flow with PKCE. The provider is first asked at a sign-in, so the service starts without it. */
final class IdentityProvider {
    private static final Logger LOG = LoggerFactory.getLogger(IdentityProvider.class);
    private static final int TIMEOUT_MILLIS = 10_000;

    private final AccessSettings.Oidc settings;
    private final ClientID client;
    private volatile @Nullable Discovered discovered;

    private record Discovered(OIDCProviderMetadata metadata, IDTokenValidator validator) {}

    /** What ties the provider's answer to the browser that asked. */
    record Attempt(String state, String nonce, String verifier) {
        static Attempt fresh() {
            return new Attempt(new State().getValue(), new Nonce().getValue(), new CodeVerifier().getValue());
        }
    }

    record Person(String name, List<String> groups) {}

    IdentityProvider(AccessSettings.Oidc settings) {
        this.settings = settings;
        this.client = new ClientID(settings.clientId());
    }

    URI signInPage(Attempt attempt, URI callback) {
        var scope = new Scope("openid");
        Objects.requireNonNullElse(settings.scopes(), List.of("profile", "email"))
                .forEach(scope::add);
        return new AuthenticationRequest.Builder(ResponseType.CODE, scope, client, callback)
                .endpointURI(discover().metadata().getAuthorizationEndpointURI())
                .state(new State(attempt.state()))
                .nonce(new Nonce(attempt.nonce()))
                .codeChallenge(new CodeVerifier(attempt.verifier()), CodeChallengeMethod.S256)
                .build()
                .toURI();
    }

    Person redeem(String code, Attempt attempt, URI callback) {
        var grant =
                new AuthorizationCodeGrant(new AuthorizationCode(code), callback, new CodeVerifier(attempt.verifier()));
        try {
            return personOf(discover().validator().validate(idToken(grant), new Nonce(attempt.nonce())));
        } catch (BadJOSEException | JOSEException e) {
            LOG.warn("An ID token was refused: {}", e.getMessage());
            throw Problem.forbidden("The provider's answer could not be verified.");
        } catch (IOException | ParseException e) {
            // The message of a parse error can quote the tokens.
            throw unreachable(e.getClass().getSimpleName());
        }
    }

    private JWT idToken(AuthorizationCodeGrant grant) throws IOException, ParseException {
        URI endpoint = discover().metadata().getTokenEndpointURI();
        String secret = settings.clientSecret();
        var builder = secret == null
                ? new TokenRequest.Builder(endpoint, client, grant)
                : new TokenRequest.Builder(endpoint, new ClientSecretBasic(client, new Secret(secret)), grant);
        HTTPRequest request = builder.build().toHTTPRequest();
        request.setConnectTimeout(TIMEOUT_MILLIS);
        request.setReadTimeout(TIMEOUT_MILLIS);
        var answer = OIDCTokenResponseParser.parse(request.send());
        if (answer instanceof OIDCTokenResponse tokens && tokens.getOIDCTokens().getIDToken() != null) {
            return tokens.getOIDCTokens().getIDToken();
        }
        String why = answer.indicatesSuccess()
                ? "no ID token"
                : answer.toErrorResponse().getErrorObject().getCode();
        throw Problem.forbidden("The provider refused to complete the sign-in (" + why + ").");
    }

    private Person personOf(IDTokenClaimsSet claims) {
        String nameClaim = Objects.requireNonNullElse(settings.nameClaim(), "email");
        String name = claims.getStringClaim(nameClaim);
        if (name == null || name.isBlank()) {
            throw Problem.forbidden("The provider's ID token has no claim " + nameClaim + ", which names people here.");
        }
        if (nameClaim.equals("email") && "false".equals(String.valueOf(claims.getClaim("email_verified")))) {
            throw Problem.forbidden("The provider has not verified the address " + name + ".");
        }
        Object groups = claims.getClaim(Objects.requireNonNullElse(settings.groupsClaim(), "groups"));
        Stream<?> each = groups instanceof List<?> several ? several.stream() : Stream.ofNullable(groups);
        return new Person(name, each.map(String::valueOf).toList());
    }

    private Discovered discover() {
        Discovered known = discovered;
        if (known != null) {
            return known;
        }
        try {
            var issuer = new Issuer(settings.issuer());
            var metadata = OIDCProviderMetadata.resolve(issuer, TIMEOUT_MILLIS, TIMEOUT_MILLIS);
            var keys = JWKSourceBuilder.<SecurityContext>create(
                            metadata.getJWKSetURI().toURL(),
                            new DefaultResourceRetriever(TIMEOUT_MILLIS, TIMEOUT_MILLIS))
                    .refreshAheadCache(false)
                    .build();
            var selector = new JWSVerificationKeySelector<>(JWSAlgorithm.Family.SIGNATURE, keys);
            known = new Discovered(metadata, new IDTokenValidator(issuer, client, selector, null));
            discovered = known;
            return known;
        } catch (GeneralException | IOException e) {
            throw unreachable(e.toString());
        }
    }

    private Problem unreachable(String why) {
        LOG.warn("The sign-in provider {} gave no usable answer: {}", settings.issuer(), why);
        return new Problem(HttpStatus.BAD_GATEWAY, "The sign-in provider cannot be reached.");
    }
}
