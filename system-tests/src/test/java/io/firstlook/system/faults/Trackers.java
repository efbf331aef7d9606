package io.firstlook.system.faults;

import static java.util.stream.Collectors.groupingBy;

import io.firstlook.demo.tables.UncheckedSql;
import io.firstlook.planner.model.Position;
import io.firstlook.system.Http;
import java.io.UncheckedIOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Random;

/** A fleet system, which reports each truck near its confirmed site. One fix in ten is too inexact to use. */
record Trackers(Oms oms, List<Http> instances, Logbook logbook, Random random) {
    static final Duration EVERY = Duration.ofSeconds(5);

    private record Truck(String awc, Logbook.Located fix, boolean exact) {
        String json() {
            return "{\"crew\": \"%s\", \"lat\": %s, \"lon\": %s, \"accuracy_m\": %d}"
                    .formatted(fix.crew(), fix.position().lat(), fix.position().lon(), exact ? 10 : 1_000);
        }
    }

    public Trackers(Oms oms, List<Http> instances, Logbook logbook, long seed) {
        this(oms, instances, logbook, new Random(seed));
    }

    public void report() {
        try (UncheckedSql sql = oms.connect()) {
            sql.query("SELECT * FROM crews", this::truck).stream()
                    .collect(groupingBy(Truck::awc))
                    .forEach(this::send);
        } catch (UncheckedSql.Failure | UncheckedIOException somethingIsDown) {
            // The next report replaces this one.
        }
    }

    private Truck truck(ResultSet row) throws SQLException {
        boolean exact = random.nextInt(10) > 0;
        var position = new Position(near(row.getDouble("lat")) + (exact ? 0 : 0.008), near(row.getDouble("lon")));
        return new Truck(row.getString("awc"), new Logbook.Located(row.getString("id"), position), exact);
    }

    private double near(double degrees) {
        return degrees + random.nextGaussian() / 1_000;
    }

    private void send(String awc, List<Truck> trucks) {
        trucks.stream().filter(Truck::exact).map(Truck::fix).forEach(logbook.fixes()::add);
        Http api = instances.get(random.nextInt(instances.size()));
        Operator.read(api.post(
                        "/api/v1/awcs/" + awc + "/positions",
                        "{\"positions\": " + trucks.stream().map(Truck::json).toList() + "}"))
                .ifPresent(receipt -> receipt.path("unused")
                        .forEach(unused -> logbook.fixes()
                                .remove(trucks.get(unused.path("index").asInt()).fix())));
    }
}
