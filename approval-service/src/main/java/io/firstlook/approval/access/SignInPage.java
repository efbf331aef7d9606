package io.firstlook.approval.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import org.eclipse.jetty.util.StringUtil;

/** The one page that a stranger sees, with each way in that is configured. */
record SignInPage(boolean withProvider, boolean withToken) {
    private static final String PAGE = """
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Sign in · Firstlook</title>
            <link rel="stylesheet" href="/auth/style.css">
            <link rel="icon" href="/console/icon.svg">
            <main><h1>Firstlook</h1><p role="status">%s</p>%s%s</main>
            """;
    private static final String PROVIDER = "<a href=\"/auth/login\">Sign in with your account</a>";
    private static final String TOKEN = """
            <form method="post" action="/auth/token">
              <label for="token">Token</label>
              <input id="token" name="token" type="password" autocomplete="off" required>
              <button>Sign in with a token</button>
            </form>
            """;
    private static final String STYLE = """
            html { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif; }
            main { max-width: 22rem; margin: 18vh auto 0; padding: 1rem; }
            form { display: grid; gap: .5rem; margin-top: 1.5rem; }
            a, input, button { display: block; padding: .6rem; border-radius: 6px; font: inherit; }
            input { border: 1px solid GrayText; }
            a, button { border: 0; background: #1d4ed8; color: white; text-align: center; text-decoration: none; }
            """;

    void send(Context context, String message) {
        String html = PAGE.formatted(
                StringUtil.sanitizeXmlString(message), withProvider ? PROVIDER : "", withToken ? TOKEN : "");
        context.contentType("text/html; charset=utf-8").result(html.getBytes(UTF_8));
    }

    static void sendStyle(Context context) {
        context.contentType("text/css").result(STYLE);
    }
}
