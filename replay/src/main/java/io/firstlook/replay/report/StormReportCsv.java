package io.firstlook.replay.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.firstlook.dispatch.event.Ending;
import io.firstlook.planner.model.Ticket;
import io.firstlook.replay.actual.ActualStorm;
import io.firstlook.replay.actual.TicketCourse;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A real storm's tables: two for people, and four that {@code replay} reads. */
final class StormReportCsv {
    /** A spreadsheet that splits at semicolons, tabs or line breaks would begin a cell after one of those too. */
    private static final Pattern FORMULA = Pattern.compile("(?<=^|[;\\t\\r\\n])(?=[\\s\\h\"]*[=+\\-@＝＋－＠])");

    private StormReportCsv() {}

    static Map<String, String> of(ActualStorm storm) throws IOException {
        List<TicketCourse> usable = storm.tickets().stream()
                .filter(course -> course.ticket() != null)
                .toList();
        return Map.of(
                // Without the byte order mark, Excel misreads UTF-8.
                "report.csv",
                        "\uFEFF"
                                + table(
                                        "ticket,awc,type,received_at,address,lat,lon,customers,due_at,arrived_at,wait_minutes,within_target,crew,sent_by,outcome,ended_at",
                                        storm.tickets().stream().map(course -> outcome(course, storm))),
                "decisions.csv",
                        "\uFEFF"
                                + table(
                                        "at,awc,by,kind,text",
                                        storm.acts().stream()
                                                .map(act -> row(
                                                        act.at(),
                                                        inert(act.awc()),
                                                        inert(act.by()),
                                                        act.publish() ? "publish" : "control",
                                                        inert(act.text())))),
                "tickets.csv",
                        table(
                                "id,awc,reported_at,lat,lon,customers,type,device,needs",
                                usable.stream().map(StormReportCsv::ticket)),
                "crews.csv",
                        table(
                                "id,awc,lat,lon,shift_start,shift_end,skills",
                                storm.crews().entrySet().stream()
                                        .flatMap(awc -> awc.getValue().stream()
                                                .map(crew -> row(
                                                        crew.id(),
                                                        awc.getKey(),
                                                        crew.anchor().position().lat(),
                                                        crew.anchor().position().lon(),
                                                        crew.shift().start(),
                                                        crew.shift().end(),
                                                        String.join(";", crew.skills()))))),
                "history.csv",
                        table(
                                "crew,ticket,time",
                                usable.stream()
                                        .filter(course -> course.arrivedAt() != null && course.merge() == null)
                                        .map(course -> row(course.crew(), course.id(), course.arrivedAt()))),
                "changes.csv",
                        table("ticket,at,change,customers", usable.stream().flatMap(StormReportCsv::changes)));
    }

    /** Its address and town, or nothing. */
    static String address(TicketCourse course) {
        Map<String, String> details =
                course.ticket() == null ? Map.of() : course.ticket().details();
        return String.join(
                ", ",
                Stream.of("address", "town")
                        .filter(details::containsKey)
                        .map(details::get)
                        .toList());
    }

    private static List<String> outcome(TicketCourse course, ActualStorm storm) {
        Ticket ticket = course.ticket();
        return row(
                inert(course.id()),
                inert(course.awc()),
                course.type() == null ? null : course.type().label(),
                course.reportedAt(),
                inert(address(course)),
                ticket == null ? null : ticket.position().lat(),
                ticket == null ? null : ticket.position().lon(),
                ticket == null ? null : ticket.customers(),
                course.dueAt(),
                course.arrivedAt(),
                Math.round((double) course.waitBy(storm.until()).toSeconds() / 6) / 10.0,
                course.metTargetBy(storm.until()).map(met -> met ? "yes" : "no").orElse(null),
                inert(course.crew()),
                inert(course.sentBy()),
                inert(course.outcome()),
                course.endedAt());
    }

    private static List<String> ticket(TicketCourse course) {
        Ticket ticket = Objects.requireNonNull(course.ticket());
        return row(
                course.id(),
                course.awc(),
                course.reportedAt(),
                ticket.position().lat(),
                ticket.position().lon(),
                ticket.customers(),
                ticket.type().label(),
                ticket.device(),
                String.join(";", ticket.needs()));
    }

    private static Stream<List<String>> changes(TicketCourse course) {
        Stream<List<String>> revisions = course.revisions().stream()
                .map(change -> row(course.id(), change.at(), "customers", change.customers()));
        Instant closed = course.merge() != null
                ? course.merge().at()
                : course.ending() == Ending.ASSESSED ? null : course.endedAt();
        return Stream.concat(revisions, Stream.ofNullable(closed).map(at -> row(course.id(), at, "closed", "")));
    }

    private static String inert(@Nullable String text) {
        return text == null || text.isEmpty() ? "" : FORMULA.matcher(text).replaceAll("'");
    }

    private static List<String> row(@Nullable Object... cells) {
        return Arrays.stream(cells)
                .map(cell -> cell instanceof Double number
                        ? BigDecimal.valueOf(number).toPlainString()
                        : Objects.toString(cell, ""))
                .toList();
    }

    private static String table(String header, Stream<List<String>> rows) throws IOException {
        var text = new StringWriter().append(header).append('\n');
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            rows.forEach(csv::writeRecord);
        }
        return text.toString();
    }
}
