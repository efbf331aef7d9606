package io.firstlook.system.oms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.firstlook.system.SharedServers;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;

/** The OMS of the rest-oms example, on loopback, with two rows to a page. */
final class RestOms implements AutoCloseable {
    static final String TOKEN = "s3cret-token";

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int PAGE = 2;

    /** Each route that was accepted, as the crew and its tickets. */
    final List<String> accepted = new CopyOnWriteArrayList<>();

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final Map<String, ObjectNode> incidents = new TreeMap<>();
    private final Map<String, ObjectNode> teams = new TreeMap<>();
    private final List<ObjectNode> visits = new ArrayList<>();
    private final Set<String> keys = new HashSet<>();
    private final Deque<Integer> failures = new ArrayDeque<>();
    private Runnable beforeWrite = () -> {};
    private UnaryOperator<List<String>> taken = UnaryOperator.identity();
    private String token = TOKEN;
    private int tokensGiven;
    private boolean blank;

    RestOms() throws IOException {
        server.createContext("/v2/", this::answer);
        server.createContext("/token", this::giveToken);
        server.start();
    }

    Map<String, String> variables() {
        return Map.of("OMS_URL", "http://127.0.0.1:" + server.getAddress().getPort(), "OMS_TOKEN", TOKEN);
    }

    /** The example's file, for the same OMS where it takes one job at a time, numbers none and wants OAuth2. */
    static Path jobByJob(UnaryOperator<String> change) throws IOException {
        String yaml = Files.readString(Examples.file("rest-oms/firstlook.yaml"))
                .replaceFirst(
                        "headers:\n.*",
                        Matcher.quoteReplacement(
                                "oauth: {token-url: '${OMS_URL}/token', client-id: firstlook, client-secret: '${OMS_TOKEN}', parameters: {scope: crews jobs}}"))
                .replaceFirst("line:(\n.*){3}", """
      assign: {path: '/v2/teams/{crew}/visits', body: {incident: ticket, action: "'ASSIGN'"}}
          unassign: {method: DELETE, path: '/v2/teams/{crew}/visits/{id}'}""")
                .replace("position: order", "position: as-listed");
        return Files.writeString(
                SharedServers.folder(SharedServers.uniqueName()).resolve("firstlook.yaml"), change.apply(yaml));
    }

    synchronized void report(String id, String priority, int affected, double lat) {
        ObjectNode incident = JSON.createObjectNode()
                .put("ref", id)
                .put("district", "KEENE")
                .put("priority", priority)
                .put("affected", affected)
                .put("phase", "reported");
        incident.putObject("site")
                .put("street", "Near " + id)
                .putArray("coordinates")
                .add(-72.28)
                .add(lat);
        incidents.put(id, incident);
    }

    synchronized void enlist(String team) {
        teams.put(
                team,
                JSON.createObjectNode()
                        .put("callsign", team)
                        .put("district", "KEENE")
                        .put("activity", "idle")
                        .put("routeVersion", 1));
    }

    synchronized void route(String team, List<String> route) {
        visits.removeIf(visit -> isOutstanding(visit, team));
        route.forEach(incident -> visits.add(JSON.createObjectNode()
                .put("team", team)
                .put("incident", incident)
                .put("id", "visit-" + incident)
                .put("order", route.indexOf(incident))));
        teams.get(team).put("routeVersion", versionOf(team) + 1);
    }

    /** The outcome is done or refused. */
    synchronized void end(String team, String incident, String outcome) {
        visits.stream()
                .filter(visit -> isOutstanding(visit, team)
                        && visit.get("incident").asText().equals(incident))
                .forEach(visit -> visit.put("outcome", outcome));
        teams.get(team).put("routeVersion", versionOf(team) + 1);
        incidents.get(incident).put("phase", outcome.equals("done") ? "surveyed" : "reported");
    }

    synchronized List<String> routeOf(String team) {
        return visits.stream()
                .filter(visit -> isOutstanding(visit, team))
                .map(visit -> visit.get("incident").asText())
                .toList();
    }

    synchronized long versionOf(String team) {
        return teams.get(team).get("routeVersion").asLong();
    }

    /** The statuses of the next writes. 200 is a write as usual, and 504 one that is made although its answer is lost. */
    synchronized void answerWrites(Integer... statuses) {
        Collections.addAll(failures, statuses);
    }

    synchronized void beforeWrite(Runnable change) {
        beforeWrite = change;
    }

    /** What it really stores of each route that it accepts. */
    synchronized void takeOnly(UnaryOperator<List<String>> part) {
        taken = part;
    }

    /** Whether it answers every list with no rows, as an OMS may while it restarts. */
    synchronized void blink(boolean empty) {
        blank = empty;
    }

    synchronized void revokeToken() {
        token = "revoked";
    }

    synchronized int tokensGiven() {
        return tokensGiven;
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private synchronized void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String given = exchange.getRequestHeaders().getFirst("Authorization");
            int status = !given.equals("Bearer " + token)
                    ? 401
                    : !exchange.getRequestMethod().equals("GET") ? write(exchange) : 200;
            Object body = status == 200 && exchange.getRequestMethod().equals("GET")
                    ? list(exchange.getRequestURI())
                    : Map.of("note", "not today", "caller", given);
            exchange.getResponseHeaders().add("Connection", "close");
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(JSON.writeValueAsBytes(body));
        }
    }

    private synchronized void giveToken(HttpExchange exchange) throws IOException {
        try (exchange) {
            String form = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            String basic = "Basic " + Base64.getEncoder().encodeToString(("firstlook:" + TOKEN).getBytes(UTF_8));
            boolean known = basic.equals(exchange.getRequestHeaders().getFirst("Authorization"))
                    || form.endsWith("&client_id=firstlook&client_secret=" + TOKEN);
            boolean good = known && form.startsWith("scope=crews+jobs&grant_type=client_credentials");
            token = good ? "access-" + ++tokensGiven : token;
            exchange.getResponseHeaders().add("Connection", "close");
            exchange.sendResponseHeaders(good ? 200 : 401, 0);
            exchange.getResponseBody()
                    .write(JSON.writeValueAsBytes(
                            good
                                    ? Map.of("access_token", token, "expires_in", 600)
                                    : Map.of("error", "invalid_client", "sent", form)));
        }
    }

    private Object list(URI uri) {
        int number =
                uri.getQuery() == null ? 0 : Integer.parseInt(uri.getQuery().replaceFirst(".*=", ""));
        if (blank) {
            return uri.getPath().matches("/v2/(teams|visits)") ? page(List.of(), 0) : Map.of("data", List.of());
        }
        return switch (uri.getPath()) {
            case "/v2/teams" -> page(teams.values(), (number - 1) * PAGE);
            case "/v2/visits" -> page(visits, number);
            default ->
                Map.of(
                        "data",
                        page(incidents.values(), number),
                        "paging",
                        number + PAGE < incidents.size() ? Map.of("cursor", "" + (number + PAGE)) : Map.of());
        };
    }

    private int write(HttpExchange exchange) throws IOException {
        beforeWrite.run();
        int status = requireNonNullElse(failures.poll(), 200);
        String[] path = exchange.getRequestURI().getPath().split("/", -1);
        String team = path[3];
        String key = requireNonNull(exchange.getRequestHeaders().getFirst("Idempotency-Key"));
        JsonNode body = JSON.readTree(exchange.getRequestBody());
        if ((status != 200 && status != 504) || keys.contains(key)) {
            return status;
        }
        List<String> route = new ArrayList<>(routeOf(team));
        if (exchange.getRequestMethod().equals("DELETE")) {
            route.remove(path[5].replace("visit-", ""));
        } else if (body.path("action").asText().equals("ASSIGN")) {
            route.add(body.get("incident").asText());
        } else if (body.get("ifRouteVersion").asLong() == versionOf(team)) {
            route = body.get("incidents").valueStream().map(JsonNode::asText).toList();
        } else {
            return 409;
        }
        keys.add(key);
        route(team, taken.apply(route));
        accepted.add(team + " " + routeOf(team));
        return status;
    }

    private static List<ObjectNode> page(Collection<ObjectNode> rows, int skip) {
        return rows.stream().skip(skip).limit(PAGE).toList();
    }

    private static boolean isOutstanding(ObjectNode visit, String team) {
        return visit.get("team").asText().equals(team) && !visit.has("outcome");
    }
}
