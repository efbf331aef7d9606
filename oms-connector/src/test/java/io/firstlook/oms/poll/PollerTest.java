package io.firstlook.oms.poll;

import static io.firstlook.oms.Fixtures.json;
import static io.firstlook.oms.Fixtures.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.firstlook.files.territory.Territories;
import io.firstlook.oms.Bench;
import io.firstlook.oms.link.RestApi;
import io.firstlook.oms.link.RestClient;
import io.firstlook.oms.mapping.Mapping;
import io.firstlook.oms.mapping.Table;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PollerTest {
    private static final String MAPPING = """
            {'tickets': {'id': 'id', 'awc': 'awc', 'lat': 'lat', 'lon': 'lon'}, 'crews': {'id': 'id', 'awc': 'awc', 'lat': 'lat', 'lon': 'lon'},
             'assignments': {'crew': 'crew', 'position': 'stop'}}""";

    private final Bench bench = new Bench(settings(Mapping.class, MAPPING), Territories.NONE);
    private final Deque<String> ticketReplies = new ArrayDeque<>();
    private final List<String> queries = new CopyOnWriteArrayList<>();
    private HttpServer server;

    @BeforeEach
    void serve() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/crews", exchange -> reply(exchange, rows("A")));
        server.createContext("/tickets", exchange -> {
            queries.add(String.valueOf(exchange.getRequestURI().getQuery()));
            String[] reply = ticketReplies.remove().split(" \\| ", 2);
            if (reply.length > 1) {
                exchange.getResponseHeaders().add("Link", reply[1]);
            }
            reply(exchange, reply[0]);
        });
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private static void reply(HttpExchange exchange, String body) throws IOException {
        try (exchange) {
            exchange.getResponseHeaders().add("Connection", "close");
            exchange.sendResponseHeaders(body.equals("down") ? 503 : 200, 0);
            exchange.getResponseBody().write(json(body));
        }
    }

    /** Each row is an id, and for a ticket of crew A a colon and its place in the line. */
    private static String rows(String... rows) {
        return Arrays.stream(rows)
                .map(row -> row.split(":"))
                .map(row -> "{'id': '%s', 'awc': 'KEENE', 'lat': 42.9, 'lon': -72.3%s}"
                        .formatted(row[0], row.length > 1 ? ", 'crew': 'A', 'stop': " + row[1] : ""))
                .collect(Collectors.joining(",", "[", "]"));
    }

    private RestApi api(String paging) {
        return settings(
                RestApi.class,
                "{'url': 'http://127.0.0.1:%d', 'crews': {'path': '/crews'}, 'tickets': {'path': '/tickets'%s}}"
                        .formatted(server.getAddress().getPort(), paging));
    }

    private List<String> list(String paging, String... pages) throws IOException {
        Collections.addAll(ticketReplies, pages);
        return new RestClient(api(paging), bench.reader.mapping())
                .list(Table.TICKETS).stream().map(row -> row.text("id")).toList();
    }

    /** Returns the news after the first two readings, which agree on {@code start}. */
    private List<String> poll(String start, String... readings) throws Exception {
        Collections.addAll(ticketReplies, start, start);
        Collections.addAll(ticketReplies, readings);
        bench.goOnWhile(() -> {
            if (ticketReplies.size() == readings.length) {
                assertThat(bench.news()).contains("KEENE sweep TICKETS", "KEENE sweep CREWS");
            }
            return !ticketReplies.isEmpty();
        });
        new Poller(api(""), bench.reader).follow(bench);
        return bench.news();
    }

    @Test
    void pagesByNumber() throws IOException {
        assertThat(list(", 'page-parameter': 'p', 'first-page': 0", rows("T1", "T2"), rows("T3"), rows()))
                .containsExactly("T1", "T2", "T3");
        assertThat(queries).containsExactly("p=0", "p=1", "p=2");
    }

    @Test
    void pagesByOffset() throws IOException {
        assertThat(list(", 'offset-parameter': 'skip'", rows("T1", "T2"), rows("T3"), rows()))
                .containsExactly("T1", "T2", "T3");
        assertThat(queries).containsExactly("skip=0", "skip=2", "skip=3");
    }

    @Test
    void pagesByCursor() throws IOException {
        String paging = ", 'items': 'data', 'next': 'meta.more', 'cursor-parameter': 'after'";

        assertThat(list(paging, "{'data': " + rows("T1") + ", 'meta': {'more': 'x7'}}", "{'data': " + rows("T2") + "}"))
                .containsExactly("T1", "T2");
        assertThat(queries).containsExactly("null", "after=x7");
    }

    @Test
    void pagesByLinkHeader() throws IOException {
        assertThat(list("", rows("T1") + " | <?p=0>; rel=prev, <?p=2>; rel=\"next\"", rows("T2")))
                .containsExactly("T1", "T2");
        assertThat(queries).containsExactly("null", "p=2");
    }

    @Test
    void nextPageAtAnotherAddressIsNotFetched() {
        String sameServerByName = "http://localhost:" + server.getAddress().getPort() + "/tickets";

        assertThatThrownBy(() -> list("", rows("T1") + " | <" + sameServerByName + ">; rel=next"))
                .hasMessageContaining("is not fetched");
        assertThat(queries).hasSize(1);
    }

    @Test
    void cursorMistakenForALinkIsNamed() {
        assertThatThrownBy(() -> list(", 'items': 'data', 'next': 'more'", "{'data': [], 'more': 'a b'}"))
                .hasMessageContaining("set cursor-parameter");
    }

    @Test
    void apiThatIgnoresThePageNumberIsCaught() {
        assertThatThrownBy(() -> list(", 'page-parameter': 'p'", rows("T1"), rows("T1")))
                .hasMessageContaining("never end");
    }

    @Test
    void failedPageFailsTheWholeList() {
        assertThatThrownBy(() -> list(", 'page-parameter': 'p'", rows("T1"), "down"))
                .hasMessage("GET /tickets answered 503");
    }

    @Test
    void ticketThatSlipsBetweenPagesOnceIsNotDeleted() throws Exception {
        assertThat(poll(rows("T1", "T2"), rows("T1"), rows("T1", "T2"))).isEmpty();
    }

    @Test
    void ticketMissedTwiceIsDeleted() throws Exception {
        assertThat(poll(rows("T1", "T2"), rows("T1"), rows("T1"))).containsExactly("KEENE deleted T2");
    }

    @Test
    void lineCaughtHalfWrittenIsNeverSent() throws Exception {
        List<String> news = poll(
                rows("T1", "T2", "T3"),
                rows("T1:1", "T2", "T3"),
                rows("T1:1", "T2:2", "T3"),
                rows("T1:1", "T2:2", "T3:3"),
                rows("T1:1", "T2:2", "T3:3"));

        assertThat(news).containsExactly("KEENE crew A [T1, T2, T3]");
    }
}
