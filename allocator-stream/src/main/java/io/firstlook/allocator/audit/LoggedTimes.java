package io.firstlook.allocator.audit;

import static java.util.Objects.requireNonNullElse;

import io.firstlook.planner.model.Place;
import io.firstlook.planner.travel.Estimate;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.TravelTimes;
import io.firstlook.schemas.records.RunInput;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** The travel times that the audit holds since its last checkpoint. A leg that is not among them is the estimate's. */
final class LoggedTimes {
    private static final int ESTIMATED = RunInput.TimesInput.ESTIMATED;

    private final Map<Place, Integer> numbers = new HashMap<>();
    private final Map<Integer, int[]> rows = new HashMap<>();
    private final Map<List<Integer>, Leg> legs = new HashMap<>();

    void add(RunInput.PlaceInput place) {
        numbers.put(place.place(), numbers.size());
    }

    void add(RunInput.TimesInput times) {
        int[] row = rows.compute(times.from(), (from, before) -> widened(requireNonNullElse(before, new int[0])));
        for (int i = 0; i < times.to().size(); i++) {
            row[times.to().get(i)] = times.tenths().get(i);
        }
    }

    void add(RunInput.LegInput leg) {
        Leg given = leg.blocked() == null ? leg.drive() : new Leg.Blocked(leg.blocked());
        legs.compute(List.of(leg.from(), leg.to()), (pair, before) -> given);
    }

    boolean isEmpty() {
        return numbers.isEmpty();
    }

    /** -1 if there is no such place. */
    int numberOf(Place place) {
        return numbers.getOrDefault(place, -1);
    }

    /** Tenths by the destination's number. */
    IntUnaryOperator rowFrom(Place from) {
        int[] row = rows.getOrDefault(numberOf(from), new int[0]);
        return to -> to >= 0 && to < row.length ? row[to] : ESTIMATED;
    }

    Leg leg(Place from, Place to, Estimate estimate) {
        Leg kept = legs.get(List.of(numberOf(from), numberOf(to)));
        return kept != null ? kept : estimate.leg(from, to);
    }

    /** The times that the logged run saw. */
    TravelTimes over(Estimate estimate) {
        return isEmpty()
                ? estimate
                : new TravelTimes() {
                    @Override
                    public Estimate estimate() {
                        return estimate;
                    }

                    @Override
                    public Leg leg(Place from, Place to) {
                        return LoggedTimes.this.leg(from, to, estimate);
                    }

                    @Override
                    public Rows towards(List<Place> destinations) {
                        Rows estimated = estimate.towards(destinations);
                        int[] columns = destinations.stream()
                                .mapToInt(LoggedTimes.this::numberOf)
                                .toArray();
                        return (from, tenths) -> {
                            estimated.fill(from, tenths);
                            IntUnaryOperator row = rowFrom(from);
                            for (int i = 0; i < columns.length; i++) {
                                int kept = row.applyAsInt(columns[i]);
                                tenths[i] = kept == ESTIMATED ? tenths[i] : kept;
                            }
                        };
                    }
                };
    }

    private int[] widened(int[] row) {
        if (row.length == numbers.size()) {
            return row;
        }
        int[] wider = Arrays.copyOf(row, numbers.size());
        Arrays.fill(wider, row.length, wider.length, ESTIMATED);
        return wider;
    }
}
