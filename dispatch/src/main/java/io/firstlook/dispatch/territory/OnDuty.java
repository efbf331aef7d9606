package io.firstlook.dispatch.territory;

import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewCalendar;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Shift;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;

/** A crew's calendar, in hours from now. */
record OnDuty(List<Span> spans) {
    /** No finish is forecast beyond this many hours. */
    static final double HORIZON = hours(CrewCalendar.HORIZON);

    private static final double A_MINUTE = 1 / 60.0;

    private static final double LONGEST_BREAK = hours(CrewCalendar.LONGEST_BREAK);

    record Span(double start, double end, Position base) {}

    static OnDuty of(Crew crew, Instant now) {
        Shift shift = crew.calendar().shiftAt(now);
        Instant from = crew.status() == CrewStatus.OFF_SHIFT && shift.covers(now) ? shift.endOrMax() : now;
        Instant until = now.plus(CrewCalendar.HORIZON);
        return new OnDuty(crew.calendar().workBetween(from.isBefore(until) ? from : until, until, false).stream()
                .map(part -> new Span(
                        hours(Duration.between(now, part.startOrMin())),
                        hours(Duration.between(now, part.endOrMax())),
                        Objects.requireNonNullElse(part.base(), crew.anchor().position())))
                .toList());
    }

    /** What is left after the drive from its base at the start of each shift, and the drive back. A break needs neither. */
    OnDuty lessDrives(ToDoubleFunction<Position> drive) {
        List<Span> left = new ArrayList<>();
        for (int i = 0; i < spans.size(); i++) {
            Span span = spans.get(i);
            double leg = drive.applyAsDouble(span.base);
            left.add(new Span(
                    span.start + (restsBefore(i) ? leg : 0), span.end - (restsBefore(i + 1) ? leg : 0), span.base));
        }
        return new OnDuty(left);
    }

    /** When it would be done with a share of what it is to do by this time; at the end of its last shift at the latest. */
    double withShare(double share, double time) {
        double work = share * workedBy(time);
        double done = work == 0 ? time : 0;
        for (Span span : spans) {
            done = work > 0 ? Math.min(span.end, span.start + work) : done;
            work -= span.end - span.start;
        }
        return done;
    }

    /** The hours until these crews have done this many crew-hours of work; {@link #HORIZON} if they never will. */
    static double hoursFor(double work, List<OnDuty> crews) {
        return work <= 0 ? 0 : hoursUntil(time -> workedBy(time, crews) >= work);
    }

    /** The hours until something holds that then goes on holding; {@link #HORIZON} if it never will. */
    static double hoursUntil(DoublePredicate holds) {
        double early = 0;
        double late = HORIZON;
        while (late - early > A_MINUTE) {
            double middle = (early + late) / 2;
            if (holds.test(middle)) {
                late = middle;
            } else {
                early = middle;
            }
        }
        return late;
    }

    static double workedBy(double time, List<OnDuty> crews) {
        return crews.stream().mapToDouble(crew -> crew.workedBy(time)).sum();
    }

    static double hours(Duration time) {
        return time.toSeconds() / 3600.0;
    }

    static Duration duration(double hours) {
        return Duration.ofSeconds(Math.round(hours * 3600));
    }

    double workedBy(double time) {
        return spans.stream()
                .mapToDouble(span -> Math.max(0, Math.min(time, span.end) - span.start))
                .sum();
    }

    private boolean restsBefore(int span) {
        return span == 0 || span == spans.size() || spans.get(span).start - spans.get(span - 1).end > LONGEST_BREAK;
    }
}
