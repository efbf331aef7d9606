package io.firstlook.oms.mapping;

import io.firstlook.files.territory.Territories;
import io.firstlook.files.territory.Territory;
import io.firstlook.planner.model.Position;
import java.util.Collection;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Says which AWC a row belongs to. The connector and the writers must agree on this. */
public record Placement(RowReader reader, Territories territories) {
    /** The configured AWCs. The OMS may name others. */
    public Collection<String> awcs() {
        return territories.ids();
    }

    /**
     * The AWC that the row names, else the one whose boundary holds it. Never throws.
     *
     * @param before where it has been so far. A crew stays there, since driving over a boundary does not transfer it.
     */
    public @Nullable String homeOf(Table table, Row row, @Nullable String before) {
        return Optional.ofNullable(reader.awc(table, row))
                .filter(Territory::isId)
                .map(this::asConfigured)
                .or(() -> Optional.ofNullable(table == Table.CREWS ? before : null))
                .or(() -> positionOf(table, row).flatMap(territories::at))
                .or(() -> awcs().size() == 1 ? awcs().stream().findAny() : Optional.empty())
                .orElse(before);
    }

    /** Throws {@link Unreadable} if this lies far from the AWC: from its boundary, else these crews, else its yard. */
    public void check(String awc, Position position, Collection<Position> crews) {
        territories.farOutside(awc, position, crews).ifPresent(fault -> {
            throw new Unreadable("it " + fault);
        });
    }

    /** Empty also where it cannot be read. */
    public Optional<Position> positionOf(Table table, Row row) {
        return RowFaults.orElse(() -> reader.position(table, row), Optional.empty());
    }

    public Optional<Position> yardOf(String awc) {
        return territories.yard(awc);
    }

    /** "keene" must not become an AWC of its own, with tickets and no crews. */
    private String asConfigured(String named) {
        return awcs().contains(named)
                ? named
                : awcs().stream().filter(named::equalsIgnoreCase).findFirst().orElse(named);
    }
}
