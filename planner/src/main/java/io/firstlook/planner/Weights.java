package io.firstlook.planner;

import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.routing.Job;
import io.firstlook.planner.routing.Tariff;
import java.time.Instant;
import java.util.Objects;

/** What {@code lookahead} takes waiting and driving to cost, in customers kept waiting. It follows the size of the storm. */
final class Weights {
    /** Someone waits at every ticket, whatever its count says. */
    private static final double BASE = 1;

    /** Customers gained for each squared hour since the report: little in the first hours, then ever more. */
    private static final double AGEING = 0.25;

    /** Ageing stops here, or in a storm of several days every old ticket would outweigh a new town. */
    private static final double OLDEST_HOURS = 12;

    /** Customers gained for each hour further down a route, and how that rises with each hour already waited. */
    private static final double GROWTH = 0.6;

    private static final double GROWTH_WITH_AGE = 0.2;

    /** An FPS3 ticket weighs at least this, and at least as much as the largest outage. */
    private static final double EMERGENCY = 3_000;

    private static final double CLASS_STEP = 1.2;

    /** A minute's driving is lost to the tickets still to come, so it is dearer the more each crew already faces. */
    private static final double DRIVE = 5;

    private static final double DRIVE_PER_TICKET = 8;
    private static final double DRIVE_PER_ROOT_CUSTOMER = 6;

    /** A crew's next leg will be driven. Later ones will be planned again, often by way of tickets not yet reported. */
    private static final double NEXT_LEG = 2.5;

    private static final double HOUR = 60.0 * Tenths.MINUTE;

    private final Snapshot snapshot;
    private final double emergency;
    private final double drivePrice;

    /** Frozen stops count too, so that publishing a plan changes no price. */
    Weights(Snapshot snapshot, int crews) {
        this.snapshot = snapshot;
        long total = 0;
        long largest = 0;
        for (Ticket ticket : snapshot.tickets()) {
            long weight = Task.weight(ticket.type(), ticket.customers(), snapshot.settings());
            total += weight;
            largest = Math.max(largest, weight);
        }
        double share = 1.0 / Math.max(1, crews);
        emergency = Math.max(EMERGENCY, (double) largest);
        drivePrice = snapshot.settings().beta()
                * (DRIVE
                        + DRIVE_PER_TICKET * snapshot.tickets().size() * share
                        + DRIVE_PER_ROOT_CUSTOMER * Math.sqrt((double) total * share));
    }

    Tariff tariff(boolean emergencies) {
        return emergencies
                ? new Tariff(emergency * 0.1, emergency * 0.1, 0)
                : new Tariff(drivePrice * NEXT_LEG, drivePrice, (int)
                        Tenths.of(snapshot.settings().moveThreshold()));
    }

    Job jobOf(Task task) {
        double hours = Math.min(OLDEST_HOURS, (double) waited(task) / HOUR);
        double own = task.urgency() == 0
                ? (double) task.weight(snapshot.settings())
                : emergency * StrictMath.pow(CLASS_STEP, task.urgency() - 1.0);
        return new Job(
                task.urgency(),
                own + BASE + AGEING * hours * hours,
                (GROWTH + GROWTH_WITH_AGE * hours) / HOUR / 2,
                due(task),
                task.urgency() == 0 ? 0 : own * 1);
    }

    private double due(Task task) {
        Instant now = snapshot.now();
        return (double) task.tickets().stream()
                .filter(ticket -> ticket.type().isEmergency())
                .mapToLong(ticket -> Tenths.of(Objects.requireNonNull(
                                snapshot.settings().targets().get(ticket.type())))
                        - (now == null || ticket.reportedAt() == null
                                ? 0
                                : Math.max(0, Tenths.between(ticket.reportedAt(), now))))
                .map(left -> Math.max(0, left))
                .min()
                .orElse(0);
    }

    private long waited(Task task) {
        Instant now = snapshot.now();
        long longest = 0;
        for (Ticket ticket : task.tickets()) {
            if (now != null && ticket.reportedAt() != null) {
                longest = Math.max(longest, Tenths.between(ticket.reportedAt(), now));
            }
        }
        return longest;
    }
}
