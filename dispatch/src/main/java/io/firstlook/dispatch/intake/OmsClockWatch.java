package io.firstlook.dispatch.intake;

import io.firstlook.dispatch.desk.Notices;
import io.firstlook.dispatch.event.Now;
import io.firstlook.planner.model.Ticket;
import java.time.Duration;
import java.time.Instant;

/** Tells the operator when new tickets are dated in the future, which points to a wrong clock or time zone. */
public final class OmsClockWatch {
    private static final Duration TOLERANCE = Duration.ofMinutes(2);
    private static final Duration REPEAT_AFTER = Duration.ofHours(1);

    /** This many tickets in a row are no slip of the keyboard. */
    private static final int STEADY = 3;

    private final Notices notices;
    private int inARow;
    private Duration offset = Duration.ZERO;
    private Instant quietUntil = Instant.MIN;

    public OmsClockWatch(Notices notices) {
        this.notices = notices;
    }

    void check(Ticket arrived, Now now) {
        if (arrived.reportedAt() == null) {
            return;
        }
        Duration ahead = Duration.between(now.storm(), arrived.reportedAt());
        inARow = ahead.compareTo(TOLERANCE) > 0 ? inARow + 1 : 0;
        // Each ticket took a while to reach us, so the one furthest ahead shows the offset best.
        offset = inARow <= 1 || ahead.compareTo(offset) > 0 ? ahead : offset;
        boolean steady = inARow >= STEADY;
        if (inARow == 0
                || !(steady || arrived.type().isEmergency())
                || now.wall().isBefore(quietUntil)) {
            return;
        }
        if (steady) {
            quietUntil = now.wall().plus(REPEAT_AFTER);
        }
        String fault = steady
                ? "The OMS's times run about " + minutes(offset)
                        + " min ahead. Have its clock and oms.mapping.time-zone checked."
                : "The OMS dates " + arrived.id() + " " + minutes(ahead) + " min ahead.";
        notices.add(null, fault + " Waits count from when a ticket arrived here.", now.wall());
    }

    private static long minutes(Duration time) {
        return Math.round(time.toSeconds() / 60.0);
    }
}
