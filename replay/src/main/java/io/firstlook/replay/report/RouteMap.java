package io.firstlook.replay.report;

import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import io.firstlook.replay.Findings;
import io.firstlook.replay.play.District;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every drive of every crew, one map for each arm, to one scale within an AWC. */
final class RouteMap {
    private static final double SIZE = 500;
    private static final double MARGIN = 24;
    /** Hues this far apart never repeat, and neighbours differ most. */
    private static final double GOLDEN_ANGLE = 137.5;

    /** A drive, whether or not it reached a site. */
    private record Driven(String crew, int metres, List<Position> route) {}

    private final District district;
    private final String sitesId;
    private final Position centre;
    private final double unitsADegree;
    private final double height;

    private RouteMap(District district, int number, List<Position> points) {
        this.district = district;
        sitesId = "sites" + number;
        DoubleSummaryStatistics lats =
                points.stream().mapToDouble(Position::lat).summaryStatistics();
        DoubleSummaryStatistics lons =
                points.stream().mapToDouble(Position::lon).summaryStatistics();
        centre = new Position((lats.getMin() + lats.getMax()) / 2, (lons.getMin() + lons.getMax()) / 2);
        double tall = lats.getMax() - lats.getMin();
        double wide = (lons.getMax() - lons.getMin()) * Math.cos(Math.toRadians(centre.lat()));
        unitsADegree = (SIZE - 2 * MARGIN) / Math.max(0.01, Math.max(tall, wide));
        height = Math.max(SIZE / 2, tall * unitsADegree + 3 * MARGIN);
    }

    static Html of(Findings findings, Comparison comparison) {
        List<Findings.Arm> arms = Stream.concat(comparison.arms().stream(), findings.arms().stream())
                .distinct()
                .toList();
        List<District> largestFirst = findings.study().districts().stream()
                .filter(district -> !district.tickets().isEmpty())
                .sorted(Comparator.comparingInt(district -> -district.tickets().size()))
                .toList();
        Stream<Html> maps = IntStream.range(0, largestFirst.size()).mapToObj(i -> {
            District district = largestFirst.get(i);
            Html row = new RouteMap(district, i, extent(district, arms)).row(arms);
            return largestFirst.size() == 1
                    ? row
                    : Html.of(
                            "<details%s><summary>%s: %s, %s</summary>%s</details>",
                            i == 0 ? " open" : "",
                            district.awc(),
                            Formats.count(district.tickets().size(), "ticket"),
                            Formats.count(district.crews().size(), "crew"),
                            row);
        });
        return Html.section(
                "Where the crews drove",
                "Each colour is one crew. Circles are outages, sized by customers; red triangles are emergencies; squares are where crews started.",
                Html.all(maps));
    }

    private static List<Position> extent(District district, List<Findings.Arm> arms) {
        return Stream.of(
                        district.tickets().stream().map(Ticket::position),
                        district.crews().stream().map(crew -> crew.anchor().position()),
                        arms.stream().flatMap(arm -> drivesIn(district, arm)).flatMap(drive -> drive.route().stream()))
                .flatMap(Function.identity())
                .toList();
    }

    private static Stream<Driven> drivesIn(District district, Findings.Arm arm) {
        return Stream.concat(
                arm.visits().stream()
                        .filter(visit -> visit.awc().equals(district.awc()))
                        .map(visit -> new Driven(visit.crew(), visit.metres(), visit.route())),
                arm.turns().stream()
                        .filter(turn -> turn.awc().equals(district.awc()))
                        .map(turn -> new Driven(turn.crew(), turn.metres(), turn.route())));
    }

    private Html row(List<Findings.Arm> arms) {
        return Html.of(
                "<svg class='defs' aria-hidden='true'><defs><g id='%s'>%s%s%s</g></defs></svg><div class='pair'>%s</div>",
                sitesId,
                Html.all(district.tickets().stream()
                        .sorted(Comparator.comparing(Ticket::type).reversed())
                        .map(this::site)),
                Html.all(district.crews().stream()
                        .map(crew -> crew.anchor().position())
                        .distinct()
                        .map(yard -> Html.of(
                                "<rect class='yard' x='%s' y='%s' width='9' height='9'/>",
                                x(yard) - 4.5, y(yard) - 4.5))),
                scale(),
                Html.all(arms.stream().map(this::map)));
    }

    private Html map(Findings.Arm arm) {
        Map<String, List<Driven>> byCrew = drivesIn(district, arm).collect(Collectors.groupingBy(Driven::crew));
        List<Crew> crews = district.crews();
        Stream<Html> routes = IntStream.range(0, crews.size())
                .mapToObj(i -> Html.of(
                        "<path class='route' stroke='hsl(%s,62%%,44%%)' d='%s'><title>%s</title></path>\n",
                        (210 + i * GOLDEN_ANGLE) % 360,
                        Html.all(byCrew.getOrDefault(crews.get(i).id(), List.of()).stream()
                                .map(this::drive)),
                        crews.get(i).id()));
        return Html.of(
                "<figure><figcaption>%s %s</figcaption><svg class='map' viewBox='0 0 %s %s' role='img' aria-label='Routes under %s'>%s<use href='#%s'/></svg></figure>",
                Html.arm(arm.name()),
                Formats.km(drivesIn(district, arm).mapToLong(Driven::metres).sum() / 1000.0),
                SIZE,
                height,
                arm.name(),
                Html.all(routes),
                sitesId);
    }

    /** Leaves out the points of a road that the eye could not tell from the one before. */
    private Html drive(Driven drive) {
        List<Position> shown = new ArrayList<>();
        for (Position point : drive.route()) {
            Position last = shown.isEmpty() ? null : shown.get(shown.size() - 1);
            if (last == null || Math.hypot(x(point) - x(last), y(point) - y(last)) >= 1) {
                shown.add(point);
            }
        }
        return shown.size() < 2
                ? Html.NONE
                : Html.of("M%s", Html.all(shown.stream().map(point -> Html.of("%s %s ", x(point), y(point)))));
    }

    private Html site(Ticket ticket) {
        Position at = ticket.position();
        return ticket.type().isEmergency()
                ? Html.of("<path class='emergency' d='M%s %sl4.5 8h-9z'/>", x(at), y(at) - 5)
                : Html.of(
                        "<circle class='site' cx='%s' cy='%s' r='%s'/>",
                        x(at), y(at), Math.min(9, 1.4 + Math.sqrt(ticket.customers()) / 9));
    }

    private Html scale() {
        double unitsAKm = unitsADegree / Math.toRadians(Position.EARTH_RADIUS_METRES / 1000);
        double km = Math.pow(10, Math.floor(Math.log10(SIZE / 3 / unitsAKm)));
        return Html.of(
                "<path class='scale' d='M12 %sv4h%sv-4'/><text x='%s' y='%s'>%s km</text>",
                height - 14, km * unitsAKm, 18 + km * unitsAKm, height - 8, Formats.exact(km));
    }

    private double x(Position point) {
        return SIZE / 2 + (point.lon() - centre.lon()) * Math.cos(Math.toRadians(centre.lat())) * unitsADegree;
    }

    private double y(Position point) {
        return (height - MARGIN / 2) / 2 - (point.lat() - centre.lat()) * unitsADegree;
    }
}
