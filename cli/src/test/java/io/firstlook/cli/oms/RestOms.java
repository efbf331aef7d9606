package io.firstlook.cli.oms;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;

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

    RestOms() throws IOException {
        server.createContext("/v2/", this::answer);
        server.start();
    }

    Map<String, String> variables() {
        return Map.of("OMS_URL", "http://127.0.0.1:" + server.getAddress().getPort(), "OMS_TOKEN", TOKEN);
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

    @Override
    public void close() {
        server.stop(0);
    }

    private synchronized void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String given = exchange.getRequestHeaders().getFirst("Authorization");
            int status = !given.equals("Bearer " + TOKEN)
                    ? 401
                    : exchange.getRequestMethod().equals("PUT") ? write(exchange) : 200;
            Object body = status == 200 && exchange.getRequestMethod().equals("GET")
                    ? list(exchange.getRequestURI())
                    : Map.of("note", "not today", "caller", given);
            exchange.getResponseHeaders().add("Connection", "close");
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(JSON.writeValueAsBytes(body));
        }
    }

    private Object list(URI uri) {
        int number =
                uri.getQuery() == null ? 0 : Integer.parseInt(uri.getQuery().replaceFirst(".*=", ""));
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
        String team = exchange.getRequestURI().getPath().replaceAll("/v2/teams/|/route", "");
        String key = requireNonNull(exchange.getRequestHeaders().getFirst("Idempotency-Key"));
        JsonNode body = JSON.readTree(exchange.getRequestBody());
        if ((status != 200 && status != 504) || keys.contains(key)) {
            return status;
        }
        if (body.get("ifRouteVersion").asLong() != versionOf(team)) {
            return 409;
        }
        keys.add(key);
        route(team, body.get("incidents").valueStream().map(JsonNode::asText).toList());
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
