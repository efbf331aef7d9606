package io.firstlook.oms.mapping;

import static java.util.Objects.requireNonNullElse;

import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Details;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Shift;
import io.firstlook.planner.model.Skills;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads rows through a {@link Mapping}. Any method may throw {@link Unreadable}, unless it says otherwise. Thread-safe. */
public final class RowReader {
    private final Mapping mapping;
    private final Map<String, String> awcs = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final RowTimes times;
    private final Coordinates coordinates;
    private final Codes<TicketType> types;
    private final Codes<Need> needs;
    private final Codes<CrewStatus> statuses;
    private final Codes<Link.Stage> stages;
    private volatile BiPredicate<Table, String> isUnseen = (table, column) -> false;

    /** Whether a ticket needs assessment. */
    public enum Need {
        OPEN,
        ASSESSED,
        CLOSED
    }

    /** Refuses a mapping that names an unknown zone, coordinate system or meaning. */
    public RowReader(Mapping mapping) {
        this.mapping = mapping;
        awcs.putAll(mapping.awcs());
        times = RowTimes.of(mapping);
        coordinates = new Coordinates(mapping.crs());
        types = new Codes<>("tickets.types", mapping.tickets().types(), TicketType.SINGLE);
        needs = new Codes<>("tickets.statuses", mapping.tickets().statuses(), Need.OPEN);
        statuses = new Codes<>("crews.statuses", mapping.crews().statuses(), CrewStatus.AVAILABLE);
        stages = new Codes<>("assignments.states", mapping.assignments().states(), Link.Stage.OUTSTANDING);
    }

    public Mapping mapping() {
        return mapping;
    }

    RowTimes times() {
        return times;
    }

    /** Says which fields no row has ever had. Such a name may be misspelt, so its absence rules nothing out. */
    public void distrust(BiPredicate<Table, String> isUnseen) {
        this.isUnseen = isUnseen;
    }

    /** That fault, in words. */
    public static String unseen(String column) {
        return "no row so far has had a field " + column + ". Check its name in oms.mapping.";
    }

    /** The ticket's or crew's id, or an assignment's crew and ticket. Null if it lacks one; never throws. */
    public @Nullable String id(Table table, Row row) {
        List<@Nullable String> parts =
                mapping.idColumnsOf(table).stream().map(row::peek).toList();
        return parts.contains(null) ? null : String.join("/", parts);
    }

    /** A key for a row whose source gives it none. Never throws. */
    public String keyOf(Table table, Row row) {
        String id = id(table, row);
        return id != null && id.length() < 1_000 ? id : "?" + Row.digest(new TreeMap<>(row.values()).toString());
    }

    /** The rows by {@link #keyOf}. Of several with one key the last counts, unless it is history and an earlier one is not. */
    public Map<String, Row> byKey(Table table, List<Row> rows) {
        Map<String, Row> byKey = new LinkedHashMap<>();
        for (Row row : rows) {
            byKey.merge(
                    keyOf(table, row),
                    row,
                    (earlier, later) -> isLive(table, earlier) && !isLive(table, later) ? earlier : later);
        }
        return byKey;
    }

    /** What is wrong with a row that no ticket or crew event would show. Never throws. */
    public Optional<String> faultOf(Table table, Row row) {
        // An assignment that is with no crew yet is no fault, as long as there is such a column.
        String crew = mapping.assignments().crew();
        boolean unassigned =
                table == Table.ASSIGNMENTS && row.peek(mapping.linkedTicket()) != null && row.isEmpty(crew);
        if (id(table, row) == null && !unassigned) {
            return Optional.of("it has no " + String.join(" and ", mapping.idColumnsOf(table)) + ".");
        }
        return link(table, row)
                .filter(link -> table != Table.STOPS)
                .map(Link::fault)
                .or(() -> times.lackOfZone(table, row));
    }

    /** The AWC that a ticket or crew names. Never throws. */
    @Nullable
    String awc(Table table, Row row) {
        String code = row.peek(
                table == Table.TICKETS
                        ? mapping.tickets().awc()
                        : mapping.crews().awc());
        return code == null ? null : awcs.getOrDefault(code, code);
    }

    public Need need(Row ticket) {
        var faults = new RowFaults();
        Need need = faults.read(() -> passes(Table.TICKETS, ticket), true)
                ? needs.of(ticket, mapping.tickets().status())
                : Need.CLOSED;
        if (need == Need.OPEN && faults.first() != null) {
            throw new Unreadable(faults.first());
        }
        return need;
    }

    /** Never throws: a ticket whose status cannot be read may need assessment. */
    public boolean hasEnded(Row ticket) {
        return RowFaults.orElse(() -> need(ticket) != Need.OPEN, false);
    }

    /** False only for a column of codes that this code has no meaning in. Never throws. */
    public boolean knows(Table table, String column, String code) {
        Map<@Nullable String, Codes<?>> coded = new HashMap<>();
        if (table == Table.TICKETS) {
            coded.put(mapping.tickets().type(), types);
            coded.put(mapping.tickets().status(), needs);
        } else if (table == Table.CREWS) {
            coded.put(mapping.crews().status(), statuses);
        }
        if (table == mapping.linkTable()) {
            coded.putIfAbsent(mapping.assignments().state(), stages);
        }
        return !coded.containsKey(column) || coded.get(column).meaningOf(code) != null;
    }

    public TicketType type(Row ticket) {
        requireSeen(Table.TICKETS, ticket, mapping.tickets().type(), "it may be an emergency");
        return types.of(ticket, mapping.tickets().type());
    }

    public Ticket ticket(String id, Row row) {
        TicketColumns columns = mapping.tickets();
        Position position = position(Table.TICKETS, row).orElseThrow(() -> new Unreadable("it has no position."));
        long customers = row.whole(columns.customers(), 1);
        if (customers < 0 || customers > Integer.MAX_VALUE) {
            throw new Unreadable(columns.customers() + " is " + customers + ", which is not a count of customers.");
        }
        return new Ticket(
                id,
                position,
                (int) customers,
                type(row),
                times.time(row, columns.reportedAt()),
                row.text(columns.device()),
                skills(Table.TICKETS, row, columns.needs()),
                details(row));
    }

    /** Never throws: a detail that cannot be read is left out. */
    public Map<String, String> details(Row ticket) {
        Map<String, String> texts = new HashMap<>();
        mapping.tickets()
                .details()
                .forEach((name, column) -> texts.compute(name, (unused, none) -> ticket.peek(column)));
        return Details.of(texts);
    }

    /** Where a ticket or crew is. */
    Optional<Position> position(Table table, Row row) {
        TicketColumns ticket = mapping.tickets();
        CrewColumns crew = mapping.crews();
        String point = table == Table.TICKETS ? ticket.point() : crew.point();
        if (point != null) {
            return coordinates.ofGeometry(row, point);
        }
        return table == Table.TICKETS
                ? coordinates.ofPair(row, ticket.lon(), ticket.lat(), ticket.x(), ticket.y())
                : coordinates.ofPair(row, crew.lon(), crew.lat(), crew.x(), crew.y());
    }

    /** Never throws: a crew of which that cannot be told may be one. */
    public boolean isAssessmentCrew(Row crew) {
        return RowFaults.orElse(() -> passes(Table.CREWS, crew), true);
    }

    /** Never throws. A status that cannot be read is not off shift, since only a crew that is off gives up its line. */
    public CrewStatus status(Row crew, RowFaults faults) {
        return faults.read(() -> passes(Table.CREWS, crew), true)
                ? faults.read(() -> statuses.of(crew, mapping.crews().status()), CrewStatus.AVAILABLE)
                : CrewStatus.OFF_SHIFT;
    }

    /** As much of the crew as can be read. With no position it stands at {@code otherwise}, which alone may throw. */
    public Crew crew(String id, Row row, Supplier<Place> otherwise, RowFaults faults) {
        CrewColumns columns = mapping.crews();
        CrewStatus status = status(row, faults);
        String site = faults.read(() -> requireNonNullElse(row.text(columns.site()), id), id);
        Optional<Instant> confirmedAt =
                faults.read(() -> Optional.ofNullable(times.time(row, columns.confirmedAt())), Optional.empty());
        Optional<Position> position = faults.read(() -> position(Table.CREWS, row), Optional.empty());
        Optional<Position> base = faults.read(
                () -> coordinates.ofPair(row, columns.baseLon(), columns.baseLat(), null, null), Optional.empty());
        return new Crew(
                        id,
                        position.map(at -> new Place(site, at)).orElseGet(otherwise),
                        status,
                        confirmedAt.orElse(null),
                        faults.read(() -> times.shift(row), Shift.ALWAYS),
                        faults.read(() -> skills(Table.CREWS, row, columns.skills()), Set.of()),
                        null,
                        false,
                        null)
                .basedAt(base.orElse(null));
    }

    /** The link in a row of {@link Mapping#linkTable} or of the stops, if it names a crew and a ticket. Never throws. */
    public Optional<Link> link(Table table, Row row) {
        AssignmentColumns columns = mapping.linksIn(table);
        String crew = row.peek(columns.crew());
        String ticket = row.peek(requireNonNullElse(columns.ticket(), mapping.linkedTicket()));
        if (crew == null || ticket == null || (table != mapping.linkTable() && table != Table.STOPS)) {
            return Optional.empty();
        }
        long position = Link.LAST;
        Link.Stage stage = Link.Stage.OUTSTANDING;
        String fault = null;
        try {
            stage = table == Table.STOPS ? stage : stages.of(row, columns.state());
            position = row.whole(columns.position(), Link.LAST);
        } catch (Unreadable e) {
            fault = e.getMessage();
        }
        // A ticket keeps the name of its crew long after the visit.
        if (table == Table.TICKETS && stage == Link.Stage.OUTSTANDING && hasEnded(row)) {
            stage = need(row) == Need.ASSESSED ? Link.Stage.CLEARED : Link.Stage.WITHDRAWN;
        }
        return Optional.of(new Link(crew, ticket, position, stage, fault, row));
    }

    /** Whether the row is only of historical interest. Never throws. */
    public boolean isHistory(Table table, Row row) {
        return switch (table) {
            case TICKETS -> hasEnded(row);
            case CREWS, STOPS -> false;
            case ASSIGNMENTS ->
                link(table, row)
                        .filter(link -> link.stage() == Link.Stage.CLEARED || link.stage() == Link.Stage.WITHDRAWN)
                        .isPresent();
        };
    }

    /** Whether the row is a crew, an open ticket or part of a line. Never throws. */
    public boolean isLive(Table table, Row row) {
        return table == Table.ASSIGNMENTS
                ? link(table, row).filter(Link::isOutstanding).isPresent()
                : !isHistory(table, row);
    }

    /** Status codes of ended tickets, or state codes of ended assignments, by which a query can skip history. */
    public List<String> endedCodes(Table table) {
        return switch (table) {
            case TICKETS ->
                mapping.isReference(table) ? List.of("assessed", "closed") : needs.codes(need -> need != Need.OPEN);
            case ASSIGNMENTS -> stages.codes(stage -> stage != Link.Stage.OUTSTANDING);
            case CREWS, STOPS -> List.of();
        };
    }

    Set<String> skills(Table table, Row row, @Nullable String column) {
        if (column == null || (!row.has(column) && mapping.isReference(table))) {
            return Set.of();
        }
        String list = row.text(column);
        try {
            return list == null ? Set.of() : Skills.parse(list);
        } catch (IllegalArgumentException e) {
            throw new Unreadable("in " + column + ", " + e.getMessage() + ".");
        }
    }

    private boolean passes(Table table, Row row) {
        var onlyIf = table == Table.TICKETS
                ? mapping.tickets().onlyIf()
                : mapping.crews().onlyIf();
        return onlyIf.isEmpty()
                || onlyIf.entrySet().stream().allMatch(condition -> {
                    String value = Codes.canonical(requireNonNullElse(row.text(condition.getKey()), ""));
                    boolean passes =
                            condition.getValue().stream().map(Codes::canonical).anyMatch(value::equalsIgnoreCase);
                    if (!passes) {
                        requireSeen(table, row, condition.getKey(), "it may be ours");
                    }
                    return passes;
                });
    }

    private void requireSeen(Table table, Row row, @Nullable String column, String risk) {
        if (column != null && row.leavesOut(column) && isUnseen.test(table, column)) {
            throw new Unreadable(risk + ", since " + unseen(column));
        }
    }
}
