package io.firstlook.approval.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.firstlook.approval.http.Bodies;
import io.firstlook.approval.http.Problem;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The pages under {@code /auth}. A token can open a session too, for the night when the provider is down. */
final class SignIn {
    private static final Logger LOG = LoggerFactory.getLogger(SignIn.class);
    private static final Duration TIME_TO_SIGN_IN = Duration.ofMinutes(15);
    private static final int MOST_FORM_BYTES = 1024;

    private final AccessSettings settings;
    private final Site site;
    private final SignedValues seals;
    private final Credentials credentials;
    private final Cookies cookies;
    private final SignInPage page;

    SignIn(AccessSettings settings, Site site, SignedValues seals, Credentials credentials) {
        this.settings = settings;
        this.site = site;
        this.seals = seals;
        this.credentials = credentials;
        this.cookies = new Cookies(site);
        this.page = new SignInPage(settings.oidc() != null, !settings.tokens().isEmpty());
    }

    void install(RoutesConfig routes) {
        if (!settings.requiresSignIn()) {
            routes.get("/auth/login", context -> context.redirect("/"));
            return;
        }
        Handler form = context -> page.send(context, "Sign in to see the storm.");
        routes.get("/auth/style.css", SignInPage::sendStyle);
        routes.get("/auth/signed-out", context -> page.send(context, "You are signed out."));
        routes.get("/auth/token", form);
        routes.post("/auth/token", shownOnPage(this::withToken));
        if (settings.oidc() == null) {
            routes.get("/auth/login", form);
        } else {
            var provider = new IdentityProvider(settings.oidc());
            routes.get("/auth/login", shownOnPage(context -> begin(context, provider)));
            routes.get("/auth/callback", shownOnPage(context -> finish(context, provider)));
        }
    }

    private void begin(Context context, IdentityProvider provider) {
        var attempt = IdentityProvider.Attempt.fresh();
        URI there = provider.signInPage(attempt, callback(context));
        List<String> values = List.of(attempt.state(), attempt.nonce(), attempt.verifier());
        cookies.set(
                context,
                Cookies.SIGNING_IN,
                seals.seal(SignedValues.Purpose.SIGNING_IN, values, TIME_TO_SIGN_IN),
                TIME_TO_SIGN_IN);
        context.redirect(there.toString());
    }

    private void finish(Context context, IdentityProvider provider) {
        var attempt = seals.open(SignedValues.Purpose.SIGNING_IN, cookies.get(context, Cookies.SIGNING_IN))
                .map(SignedValues.Contents::values)
                .map(values -> new IdentityProvider.Attempt(values.get(0), values.get(1), values.get(2)))
                .filter(begun -> begun.state().equals(context.queryParam("state")))
                .orElseThrow(() -> Problem.forbidden("This sign-in has expired, or was begun in another browser."));
        cookies.clear(context, Cookies.SIGNING_IN);
        String code = context.queryParam("code");
        if (code == null || code.isBlank()) {
            throw Problem.forbidden("The provider did not sign you in.");
        }
        var person = provider.redeem(code, attempt, callback(context));
        enter(
                context,
                credentials
                        .sessionFor(person.name(), person.groups())
                        .orElseThrow(() -> Problem.forbidden(
                                person.name() + " has no role here. Ask whoever runs Firstlook for one.")));
        LOG.info("{} signed in", person.name());
    }

    private void withToken(Context context) {
        OriginChecks.requireOriginOfChange(context);
        // A token needs no escaping in a form. A plus sign is a space that was pasted with it.
        String token = new String(Bodies.bytes(context, MOST_FORM_BYTES), UTF_8)
                .replaceFirst("^token=", "")
                .replace("+", "");
        enter(
                context,
                credentials
                        .sessionForToken(token)
                        .orElseThrow(() -> Problem.forbidden("That token is unknown or has expired.")));
    }

    private void enter(Context context, String session) {
        cookies.set(context, Cookies.SESSION, session, settings.sessionLifetime());
        context.redirect("/", HttpStatus.SEE_OTHER);
    }

    private URI callback(Context context) {
        return URI.create(site.origin(context) + "/auth/callback");
    }

    private Handler shownOnPage(Handler step) {
        return context -> {
            try {
                step.handle(context);
            } catch (Problem problem) {
                page.send(context.status(problem.status()), problem.detail());
            }
        };
    }
}
