package io.firstlook.allocator.audit;

import io.firstlook.planner.model.Place;
import io.firstlook.planner.travel.Estimate;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.TravelTimes;
import io.firstlook.schemas.records.RunInput;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;

/** Passes a provider's answers to the planner, and notes each one that the audit would not give. */
record RecordingTimes(TravelTimes provider, Estimate estimate, LoggedTimes logged, Consumer<RunInput> log)
        implements TravelTimes {
    private static final int ESTIMATED = RunInput.TimesInput.ESTIMATED;

    /** So that one change always fits in a record. */
    private static final int LONGEST_ROW = 10_000;

    @Override
    public Leg leg(Place from, Place to) {
        Leg leg = provider.leg(from, to);
        if (!leg.equals(logged.leg(from, to, estimate))) {
            Leg.Drivable drive = leg instanceof Leg.Drivable own && !own.equals(estimate.leg(from, to)) ? own : null;
            log.accept(new RunInput.LegInput(
                    number(from), number(to), drive, leg instanceof Leg.Blocked blocked ? blocked.why() : null));
        }
        return leg;
    }

    @Override
    public Rows towards(List<Place> destinations) {
        Rows given = provider.towards(destinations);
        Rows estimated = estimate.towards(destinations);
        int[] columns = destinations.stream().mapToInt(this::number).toArray();
        return (from, tenths) -> {
            given.fill(from, tenths);
            noteRow(from, columns, tenths, estimated);
        };
    }

    private void noteRow(Place from, int[] columns, int[] tenths, Rows estimated) {
        IntUnaryOperator row = logged.rowFrom(from);
        List<Integer> to = new ArrayList<>();
        List<Integer> changed = new ArrayList<>();
        int[] estimates = null;
        for (int i = 0; i < columns.length; i++) {
            int kept = row.applyAsInt(columns[i]);
            if (kept == tenths[i]) {
                continue;
            }
            if (estimates == null) {
                estimates = new int[columns.length];
                estimated.fill(from, estimates);
            }
            int due = tenths[i] == estimates[i] ? ESTIMATED : tenths[i];
            if (due != kept) {
                to.add(columns[i]);
                changed.add(due);
            }
        }
        for (int start = 0; start < to.size(); start += LONGEST_ROW) {
            int end = Math.min(to.size(), start + LONGEST_ROW);
            log.accept(new RunInput.TimesInput(number(from), to.subList(start, end), changed.subList(start, end)));
        }
    }

    private int number(Place place) {
        if (logged.numberOf(place) < 0) {
            log.accept(new RunInput.PlaceInput(place));
        }
        return logged.numberOf(place);
    }
}
