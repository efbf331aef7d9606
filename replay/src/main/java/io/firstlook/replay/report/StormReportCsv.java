package io.firstlook.replay.report;

import io.firstlook.dispatch.event.Ending;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Shift;
import io.firstlook.planner.model.Ticket;
import io.firstlook.replay.actual.ActualStorm;
import io.firstlook.replay.actual.TicketCourse;
import java.time.Instant;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A real storm's tables: two for people, and four that {@code replay} reads. */
final class StormReportCsv {
    /** A spreadsheet that splits at semicolons, tabs or line breaks would begin a cell after one of those too. */
    private static final Pattern FORMULA = Pattern.compile("(?<=^|[;\\t\\r\\n])(?=[\\s\\h\"]*[=+\\-@＝＋－＠])");

    /** Without it, Excel misreads UTF-8. */
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private StormReportCsv() {}

    static Map<String, String> of(ActualStorm storm) {
        var tickets = new CsvText("id,awc,reported_at,lat,lon,customers,type,device,needs");
        var history = new CsvText("crew,ticket,time");
        var changes = new CsvText("ticket,at,change,customers");
        for (TicketCourse course : storm.tickets()) {
            Ticket ticket = course.ticket();
            if (ticket == null) {
                continue;
            }
            tickets.row(
                    course.id(),
                    course.awc(),
                    course.reportedAt(),
                    ticket.position().lat(),
                    ticket.position().lon(),
                    ticket.customers(),
                    ticket.type().label(),
                    ticket.device(),
                    String.join(";", ticket.needs()));
            course.revisions()
                    .forEach(change -> changes.row(course.id(), change.at(), "customers", change.customers()));
            Instant closed = course.ending() == Ending.ASSESSED ? null : course.endedAt();
            if (course.merge() != null) {
                closed = course.merge().at();
            } else if (course.arrivedAt() != null) {
                history.row(course.crew(), course.id(), course.arrivedAt());
            }
            if (closed != null) {
                changes.row(course.id(), closed, "closed", "");
            }
        }
        return Map.of(
                "report.csv",
                BYTE_ORDER_MARK + outcomes(storm),
                "decisions.csv",
                BYTE_ORDER_MARK + decisions(storm),
                "tickets.csv",
                tickets.toString(),
                "crews.csv",
                crews(storm),
                "history.csv",
                history.toString(),
                "changes.csv",
                changes.toString());
    }

    private static String outcomes(ActualStorm storm) {
        var csv = new CsvText("ticket,awc,type,received_at,address,lat,lon,customers,due_at,arrived_at,wait_minutes,"
                + "within_target,crew,sent_by,outcome,ended_at");
        for (TicketCourse course : storm.tickets()) {
            Ticket ticket = course.ticket();
            csv.row(
                    inert(course.id()),
                    inert(course.awc()),
                    course.type() == null ? null : course.type().label(),
                    course.reportedAt(),
                    inert(course.address()),
                    ticket == null ? null : ticket.position().lat(),
                    ticket == null ? null : ticket.position().lon(),
                    ticket == null ? null : ticket.customers(),
                    course.dueAt(),
                    course.arrivedAt(),
                    Math.round((double) course.waitBy(storm.until()).toSeconds() / 6) / 10.0,
                    course.metTargetBy(storm.until())
                            .map(met -> met ? "yes" : "no")
                            .orElse(null),
                    inert(course.crew()),
                    inert(course.sentBy()),
                    inert(course.outcome()),
                    course.endedAt());
        }
        return csv.toString();
    }

    private static String decisions(ActualStorm storm) {
        var csv = new CsvText("at,awc,by,kind,text");
        for (ActualStorm.Act act : storm.acts()) {
            csv.row(
                    act.at(),
                    inert(act.awc()),
                    inert(act.by()),
                    act.publish() ? "publish" : "control",
                    inert(act.text()));
        }
        return csv.toString();
    }

    private static String crews(ActualStorm storm) {
        var csv = new CsvText("id,awc,lat,lon,shift_start,shift_end,skills");
        storm.crews()
                .forEach((awc, crews) -> crews.forEach(crew -> {
                    Position yard = crew.anchor().position();
                    Shift shift = crew.shift();
                    csv.row(
                            crew.id(),
                            awc,
                            yard.lat(),
                            yard.lon(),
                            shift.start(),
                            shift.end(),
                            String.join(";", crew.skills()));
                }));
        return csv.toString();
    }

    private static String inert(@Nullable String text) {
        return text == null || text.isEmpty() ? "" : FORMULA.matcher(text).replaceAll("'");
    }
}
