package io.firstlook.replay.report;

import io.firstlook.dispatch.output.Mode;
import io.firstlook.planner.model.Ticket;
import io.firstlook.replay.actual.ActualStorm;
import io.firstlook.replay.actual.TicketCourse;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The report of what really happened, for a regulator or a review. */
final class StormReportPage {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("d MMM HH:mm", Locale.ENGLISH).withZone(ZoneOffset.UTC);
    private static final int CHART_STEPS = 120;

    private final ActualStorm storm;
    private final List<TicketCourse> emergencies;

    private StormReportPage(ActualStorm storm) {
        this.storm = storm;
        emergencies = storm.tickets().stream()
                .filter(course -> course.dueAt() != null)
                .toList();
    }

    static String of(ActualStorm storm) throws IOException {
        var page = new StormReportPage(storm);
        return ReplayPage.frame(
                "Storm report",
                ReplayPage.DAY.format(storm.since()) + " to " + ReplayPage.DAY.format(storm.until()) + " · "
                        + Formats.count(storm.tickets().size(), "ticket") + " · "
                        + Formats.count(
                                storm.crews().values().stream()
                                        .mapToInt(List::size)
                                        .sum(),
                                "crew"),
                page.verdict(),
                page.headlines(),
                Html.all(Stream.of(page.responses(), page.progress(), page.decisions(), page.pauses(), page.calls())));
    }

    private String verdict() {
        long open = storm.tickets().stream()
                .filter(course -> course.endedAt() == null)
                .count();
        long undecided = emergencies.size() - judged(emergencies);
        String done = open > 0
                ? Formats.count(open, "ticket") + " still needed assessment at the end."
                : "Assessment was complete on " + ReplayPage.DAY.format(lastEnd(storm.tickets())) + ".";
        return done
                + (judged(emergencies) == 0
                        ? ""
                        : " The wait was within target for " + met(emergencies) + " of " + judged(emergencies)
                                + " emergency calls"
                                + (undecided == 0 ? "." : "; " + undecided + " more still had time."));
    }

    private Html headlines() {
        return Html.of(
                "<aside class='notes conditions'><p><b>This is what happened,</b> as the OMS told Firstlook. Times are UTC. A wait runs from the report until a crew arrived or the ticket closed; one that had not ended counts until the end of the period.</p></aside>%s<div class='cards'>%s</div>",
                Html.all(storm.caveats().stream().map(text -> Html.of("<p class='warning'>%s</p>", text))),
                Html.all(Stream.of(
                        card("Emergencies within target", share(emergencies)),
                        card("The worst emergency wait", longest(emergencies)),
                        card("A ticket’s mean wait", mean(storm.tickets())),
                        card(
                                "Time in fail-safe, summed",
                                minutes(storm.pauses().stream()
                                        .filter(pause -> pause.mode() == Mode.FAIL_SAFE)
                                        .map(pause -> Duration.between(pause.from(), pause.until()))
                                        .reduce(Duration.ZERO, Duration::plus))))));
    }

    private Html responses() {
        Stream<List<?>> byClass = groups(
                        emergencies,
                        course -> Objects.requireNonNull(course.type()).label())
                .map(group -> List.of(
                        group.getKey(),
                        group.getValue().stream()
                                .map(course -> minutes(Duration.between(course.reportedAt(), course.dueAt())))
                                .distinct()
                                .collect(Collectors.joining(" or ")),
                        group.getValue().size(),
                        share(group.getValue()),
                        mean(group.getValue()),
                        longest(group.getValue())));
        return emergencies.isEmpty()
                ? Html.NONE
                : Html.section(
                        "Response times",
                        "Calls from fire, police and safety services (FPS), against their targets.",
                        Html.table(
                                List.of("Class", "Target", "Calls", "Within target", "Mean wait", "Longest wait"),
                                byClass));
    }

    private Html progress() {
        Stream<List<?>> byAwc = groups(storm.tickets(), TicketCourse::awc)
                .map(group -> List.of(
                        group.getKey(),
                        group.getValue().size(),
                        share(group.getValue()),
                        mean(group.getValue()),
                        group.getValue().stream().anyMatch(course -> course.endedAt() == null)
                                ? "not yet"
                                : time(lastEnd(group.getValue()))));
        var chart = new Chart(
                "Tickets so far",
                "hours from the start",
                "tickets",
                List.of(curve("reported", TicketCourse::reportedAt), curve("done", TicketCourse::endedAt)));
        return Html.section(
                "Progress",
                "A ticket is done once it is assessed or closed.",
                Html.of(
                        "<div class='pair'>%s%s</div>",
                        chart.html(),
                        Html.table(
                                List.of("Work center", "Tickets", "FPS in target", "Mean wait", "Complete"), byAwc)));
    }

    private Chart.Series curve(String name, Function<TicketCourse, @Nullable Instant> when) {
        Duration whole = Duration.between(storm.since(), storm.until());
        List<Instant> times = storm.tickets().stream()
                .flatMap(course -> Stream.ofNullable(when.apply(course)))
                .toList();
        return new Chart.Series(
                name,
                IntStream.rangeClosed(0, CHART_STEPS)
                        .mapToObj(step -> whole.multipliedBy(step).dividedBy(CHART_STEPS))
                        .map(gone -> new Chart.Point(gone.toSeconds() / 3600.0, (double) times.stream()
                                .filter(time -> !time.isAfter(storm.since().plus(gone)))
                                .count()))
                        .toList());
    }

    private Html decisions() {
        Stream<List<?>> rows = groups(storm.acts(), ActualStorm.Act::by).map(group -> {
            List<ActualStorm.Act> acts = group.getValue();
            long publishes = acts.stream().filter(ActualStorm.Act::publish).count();
            return List.of(
                    group.getKey(),
                    publishes,
                    acts.size() - publishes,
                    time(acts.get(0).at()),
                    time(acts.get(acts.size() - 1).at()));
        });
        return storm.acts().isEmpty()
                ? Html.section("Who decided", "Nothing was published, and no control was changed.", Html.NONE)
                : Html.section(
                        "Who decided",
                        "Each decision is a row of decisions.csv.",
                        Html.table(List.of("By", "Publishes", "Controls set or lifted", "First", "Last"), rows));
    }

    private Html pauses() {
        Stream<List<?>> rows = storm.pauses().stream()
                .map(pause -> List.of(
                        Html.of("%s <small>%s</small>", pause.awc(), pause.why()),
                        time(pause.from()),
                        time(pause.until()),
                        minutes(Duration.between(pause.from(), pause.until()))));
        return storm.pauses().isEmpty()
                ? Html.section("Fail-safe and manual mode", "The audit shows neither.", Html.NONE)
                : Html.section(
                        "Fail-safe and manual mode",
                        "Firstlook made no proposals in these times.",
                        Html.table(List.of("Work center", "From", "Until", "For"), rows));
    }

    private Html calls() {
        Stream<List<?>> rows = emergencies.stream()
                .map(course -> List.of(
                        Html.of("%s <small>%s</small>", course.id(), place(course)),
                        Objects.requireNonNull(course.type()).label(),
                        time(course.reportedAt()),
                        time(course.arrivedAt()),
                        Html.of(
                                course.metTargetBy(storm.until()).orElse(true) ? "%s" : "<b class='worse'>%s, late</b>",
                                minutes(course.waitBy(storm.until()))),
                        Objects.requireNonNullElse(course.crew(), "–"),
                        course.outcome()));
        return emergencies.isEmpty()
                ? Html.NONE
                : Html.section(
                        "Every emergency",
                        "report.csv has these and all other tickets, with who sent each crew.",
                        Html.table(
                                List.of("Ticket and place", "Class", "Received", "Arrived", "Wait", "Crew", "Outcome"),
                                rows));
    }

    private static String place(TicketCourse course) {
        Ticket ticket = course.ticket();
        String address = StormReportCsv.address(course);
        return course.awc()
                + (ticket == null
                        ? ""
                        : " · "
                                + (address.isEmpty()
                                        ? String.format(
                                                Locale.ROOT,
                                                "%.5f, %.5f",
                                                ticket.position().lat(),
                                                ticket.position().lon())
                                        : address));
    }

    private long judged(List<TicketCourse> courses) {
        return courses.stream()
                .filter(course -> course.metTargetBy(storm.until()).isPresent())
                .count();
    }

    private long met(List<TicketCourse> courses) {
        return courses.stream()
                .filter(course -> course.metTargetBy(storm.until()).orElse(false))
                .count();
    }

    /** Rounded down, so that 100% means all. */
    private String share(List<TicketCourse> courses) {
        return judged(courses) == 0 ? "–" : 100 * met(courses) / judged(courses) + "%";
    }

    private String mean(List<TicketCourse> courses) {
        return minutes(courses.stream()
                .map(course -> course.waitBy(storm.until()))
                .reduce(Duration.ZERO, Duration::plus)
                .dividedBy(courses.size()));
    }

    private String longest(List<TicketCourse> courses) {
        return courses.stream()
                .map(course -> course.waitBy(storm.until()))
                .max(Comparator.naturalOrder())
                .map(StormReportPage::minutes)
                .orElse("–");
    }

    private static Instant lastEnd(List<TicketCourse> courses) {
        return courses.stream()
                .flatMap(course -> Stream.ofNullable(course.endedAt()))
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    private static <T> Stream<Map.Entry<String, List<T>>> groups(List<T> items, Function<T, String> key) {
        return items.stream()
                .collect(Collectors.groupingBy(key, TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream();
    }

    private static Html card(String title, String figure) {
        return Html.of("<div class='card'><h2>%s</h2><p>%s</p></div>", title, figure);
    }

    private static String minutes(Duration time) {
        return Formats.minutes(time.toSeconds() / 60.0);
    }

    private static String time(@Nullable Instant time) {
        return time == null ? "–" : TIME.format(time);
    }
}
