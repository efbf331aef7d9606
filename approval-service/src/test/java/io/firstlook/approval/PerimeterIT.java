package io.firstlook.approval;

import static io.firstlook.approval.StormRoom.KEENE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.firstlook.approval.api.Limits;
import io.firstlook.approval.http.TlsSettings;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PerimeterIT {
    private static final URI PUBLIC = URI.create("https://firstlook.utility.example");

    @AutoClose
    private final StormRoom room = new StormRoom();

    @Test
    void withoutSignInOnlyThisMachinesOwnNamesAreServed() throws IOException {
        URI address = room.open().base();

        assertThat(statusLine(address, "localhost:" + address.getPort())).contains("200");
        assertThat(statusLine(address, "[::1]:9000")).contains("200");
        assertThat(statusLine(address, "elsewhere.example")).contains("403");
        assertThat(statusLine(address, "127.0.0.1.elsewhere.example")).contains("403");
    }

    @ParameterizedTest
    @CsvSource({
        "Origin, https://elsewhere.example",
        "Origin, null",
        "Origin, http://127.0.0.1:1",
        "Sec-Fetch-Site, cross-site",
        "X-Forwarded-For, 192.0.2.1"
    })
    void withoutSignInNoOtherSiteAndNoProxyCanPublish(String header, String value) {
        assertThat(room.open()
                        .with(header, value)
                        .post(KEENE + "/proposals/P1/publish", "{}")
                        .status())
                .isEqualTo(403);
        assertThat(room.commands).isEmpty();
    }

    @Test
    void trustedProxyMustVouchForTls() {
        Client proxy = behind("127.0.0.0/8", Limits.DEFAULTS).bearing(Staff.VIEWER);

        assertThat(proxy.get(KEENE + "/plan").status()).isEqualTo(200);
        assertThat(proxy.with("X-Forwarded-Proto", "http").get(KEENE + "/plan").status())
                .isEqualTo(403);
    }

    @Test
    void whoeverGoesAroundTheProxyGetsOnlyHealth() {
        Client direct = behind("192.0.2.0/24", Limits.DEFAULTS).bearing(Staff.VIEWER);

        assertThat(direct.get(KEENE + "/plan").status()).isEqualTo(403);
        assertThat(direct.get("/readyz").status()).isEqualTo(200);
    }

    @Test
    void eachCallerAndEachAddressBehindTheProxyHasItsOwnBudget() {
        Client proxy = behind("127.0.0.1", new Limits(1, 1, 1));
        Client flood = proxy.with("X-Forwarded-For", "192.0.2.1");
        flood.get("/api/v1/awcs");

        Client.Response limited =
                flood.with("X-Forwarded-For", "192.0.2.99, 192.0.2.1").get("/api/v1/awcs");

        assertThat(limited.status()).isEqualTo(429);
        assertThat(limited.header("Retry-After")).matches("\\d+");
        assertThat(flood.get("/healthz").status()).isEqualTo(200);
        assertThat(flood.bearing(Staff.VIEWER).get("/api/v1/awcs").status()).isEqualTo(200);
        assertThat(proxy.with("X-Forwarded-For", "192.0.2.2")
                        .get("/api/v1/awcs")
                        .status())
                .isEqualTo(401);
    }

    @Test
    void overTlsTheCookieIsSecureAndBoundToTheHost(@TempDir Path folder) throws Exception {
        var tls = new TlsSettings(folder.resolve("server.p12"), "only-for-this-test");
        HttpClient trusting =
                HttpClient.newBuilder().sslContext(makeAndTrust(tls)).build();
        URI address = room.open(Staff.settings(Staff.tokens(), PUBLIC, tls, List.of(), Limits.DEFAULTS))
                .base();
        var browser = new Client(address, trusting, Map.of("Origin", PUBLIC.toString()));

        Client.Response entered = browser.post("/auth/token", "token=" + Staff.OPERATOR);

        assertThat(entered.header("Set-Cookie")).startsWith("__Host-firstlook=").endsWith("; Secure");
        assertThat(entered.header("Strict-Transport-Security")).startsWith("max-age=");
        assertThat(browser.keeping(entered)
                        .post(KEENE + "/crews/A/link", "")
                        .json()
                        .get("url")
                        .asText())
                .startsWith(PUBLIC + "/crew#awc=KEENE&crew=A&key=");
        assertThatThrownBy(() -> room.open(Staff.settings(
                        Staff.tokens(),
                        PUBLIC,
                        new TlsSettings(tls.keyStore(), "mistyped"),
                        List.of(),
                        Limits.DEFAULTS)))
                .hasMessageContaining("server.p12")
                .hasMessageNotContaining("mistyped");
    }

    private Client behind(String proxies, Limits limits) {
        return room.open(Staff.settings(Staff.tokens(), PUBLIC, null, List.of(proxies), limits))
                .with("X-Forwarded-Proto", "https");
    }

    /** The JDK's client will not send a Host header of our choosing. */
    private static String statusLine(URI server, String host) throws IOException {
        try (var socket = new Socket(server.getHost(), server.getPort())) {
            socket.getOutputStream().write(("GET /api/v1/awcs HTTP/1.1\r\nHost: " + host + "\r\n\r\n").getBytes(UTF_8));
            return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
        }
    }

    private static SSLContext makeAndTrust(TlsSettings tls) throws Exception {
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        var made = new ProcessBuilder(
                        keytool,
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=test",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        tls.keyStore().toString(),
                        "-storepass",
                        tls.password())
                .start();
        assertThat(made.waitFor()).isZero();
        var trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(KeyStore.getInstance(tls.keyStore().toFile(), tls.password().toCharArray()));
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        return context;
    }
}
