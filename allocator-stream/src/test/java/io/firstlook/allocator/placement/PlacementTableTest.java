package io.firstlook.allocator.placement;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.schemas.records.PlacementClaim;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PlacementTableTest {
    private final PlacementTable table = new PlacementTable();

    @Test
    void thirtyAwcsOnThirtyPartitionsShareNone() {
        IntStream.range(0, 30).forEach(i -> table.apply(table.claim("AWC" + i, table.emptiest(30))));

        assertThat(table.partitions().values()).hasSize(30).doesNotHaveDuplicates();
    }

    @Test
    void awcsThatOutnumberThePartitionsShareThemEvenly() {
        IntStream.range(0, 6).forEach(i -> table.apply(table.claim("AWC" + i, table.emptiest(3))));

        assertThat(table.partitions().values()).containsExactlyInAnyOrder(0, 0, 1, 1, 2, 2);
    }

    @Test
    void ofClaimsMadeAtOnceOnlyTheFirstInTheLogHolds() {
        List.of(table.claim("KEENE", 0), table.claim("KEENE", 1), table.claim("NASHUA", 0))
                .forEach(table::apply);

        assertThat(table.partitions()).isEqualTo(Map.of("KEENE", 0));
    }

    @Test
    void claimFromAnInstanceThatWakesUpLateDoesNotUndoAMove() {
        PlacementClaim late = table.claim("KEENE", 0);
        table.apply(table.claim("KEENE", 0));
        table.apply(table.claim("KEENE", 5));

        table.apply(late);

        assertThat(table.partitions()).isEqualTo(Map.of("KEENE", 5));
    }
}
