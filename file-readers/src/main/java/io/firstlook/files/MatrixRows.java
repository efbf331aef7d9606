package io.firstlook.files;

import io.firstlook.files.columns.Field;
import io.firstlook.files.table.BadRow;
import io.firstlook.files.table.FileContent;
import io.firstlook.files.table.FileRow;
import io.firstlook.files.table.FileTable;
import io.firstlook.files.table.NumberCells;
import io.firstlook.files.text.Spelling;
import io.firstlook.files.text.UnusableFile;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.travel.Estimate;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a travel matrix for one storm. */
final class MatrixRows {
    private static final Set<String> NO_ROAD = Set.of("", "inf", "infinity", "blocked", "unreachable", "noroute", "x");
    private static final double MOST_MINUTES = 100_000;
    private static final double MOST_KM = 1_000_000;

    private final FileTable table;
    private final NumberCells numbers;
    private final Map<String, Place> crews = new HashMap<>();
    private final Map<String, Place> tickets = new HashMap<>();
    private final Set<String> setAside = new HashSet<>();
    private final Map<Place, Map<String, TravelMatrix.Drive>> drives = new HashMap<>();

    MatrixRows(FileTable table, StormInput storm) {
        this.table = table;
        this.numbers = NumberCells.like(table, Field.MINUTES, Field.SECONDS, Field.KM, Field.MILES, Field.METRES);
        storm.crews().forEach(crew -> crews.put(crew.id(), crew.anchor()));
        storm.tickets().forEach(ticket -> tickets.put(ticket.id(), ticket.place()));
        Stream.concat(storm.ticketsSetAside().stream(), storm.crewsSetAside().stream())
                .forEach(row -> setAside.add(row.id()));
    }

    FileContent<TravelMatrix> read(Estimate estimate) {
        table.forEach(this::add);
        return table.usableReading(new TravelMatrix(drives, estimate));
    }

    private void add(FileRow row) {
        Place from = origin(row, row.id(Field.FROM));
        String toId = row.id(Field.TO);
        Place to = tickets.containsKey(toId) ? tickets.get(toId) : prefixed(toId, "ticket:", tickets);
        if (to == null && !crews.containsKey(toId) && prefixed(toId, "crew:", crews) == null) {
            noteStranger(row, toId);
        }
        Optional<TravelMatrix.Drive> drive = drive(row);
        if (from == null || to == null || drive.isEmpty()) {
            return;
        }
        var earlier = drives.computeIfAbsent(from, unused -> new HashMap<>()).putIfAbsent(to.id(), drive.get());
        if (earlier != null && !earlier.equals(drive.get())) {
            throw new UnusableFile(table.file + " row " + row.number() + ": the leg from " + from.id() + " to "
                    + to.id() + " stands twice, with different values. Keep one.");
        }
    }

    private @Nullable Place origin(FileRow row, String id) {
        if (crews.containsKey(id) && tickets.containsKey(id)) {
            throw new UnusableFile(
                    table.file + " row " + row.number() + ": " + id + " is ambiguous, being the id of both a"
                            + " crew and a ticket. Write crew:" + id + " or ticket:" + id + " in the from column.");
        }
        Place place = Stream.of(
                        crews.get(id), tickets.get(id), prefixed(id, "crew:", crews), prefixed(id, "ticket:", tickets))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        if (place == null) {
            noteStranger(row, id);
        }
        return place;
    }

    private static @Nullable Place prefixed(String id, String prefix, Map<String, Place> places) {
        return id.regionMatches(true, 0, prefix, 0, prefix.length())
                ? places.get(id.substring(prefix.length()).strip())
                : null;
    }

    private void noteStranger(FileRow row, String id) {
        if (!setAside.contains(id)) {
            row.note(
                    "stranger",
                    () -> Spelling.quoted(id) + " is no crew or ticket of this storm, so the row is not used.");
        }
    }

    private Optional<TravelMatrix.Drive> drive(FileRow row) {
        Field time = table.has(Field.MINUTES) ? Field.MINUTES : Field.SECONDS;
        if (NO_ROAD.contains(Spelling.key(row.text(time)))) {
            return Optional.empty();
        }
        double minutes = amount(row, time, time == Field.MINUTES ? 1 : 1 / 60.0, MOST_MINUTES);
        return Optional.of(new TravelMatrix.Drive(Duration.ofMillis(Math.round(minutes * 60_000)), metres(row)));
    }

    private @Nullable Integer metres(FileRow row) {
        for (var unit :
                List.of(Map.entry(Field.KM, 1.0), Map.entry(Field.METRES, 0.001), Map.entry(Field.MILES, 1.609344))) {
            if (!row.text(unit.getKey()).isEmpty()) {
                return (int) Math.round(amount(row, unit.getKey(), unit.getValue(), MOST_KM) * 1000);
            }
        }
        return null;
    }

    private double amount(FileRow row, Field field, double scale, double most) {
        double amount = numbers.decimal(field.label(), row.text(field)).doubleValue() * scale;
        if (amount < 0 || amount > most) {
            throw BadRow.of(
                    field.label(),
                    row.text(field),
                    "which is " + (amount < 0 ? "negative" : "longer than any drive")
                            + ", so the leg cannot be driven");
        }
        return amount;
    }
}
