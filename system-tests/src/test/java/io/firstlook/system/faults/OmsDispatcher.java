package io.firstlook.system.faults;

import io.firstlook.demo.tables.UncheckedSql;
import java.time.Duration;
import java.util.List;

/** A dispatcher who works in the OMS's own screens, and now and then adds a free ticket to the end of a crew's line. */
record OmsDispatcher(Oms oms, Mischief mischief) {
    static final Duration EVERY = Duration.ofSeconds(7);

    private static final String FREE = """
            SELECT t.id, c.id FROM tickets t JOIN crews c USING (awc)
             WHERE t.status = 'open' AND NOT EXISTS (SELECT FROM assignments WHERE ticket_id = t.id)
               AND EXISTS (SELECT FROM assignments WHERE crew_id = c.id AND ended_at IS NULL)
             ORDER BY md5(t.id || c.id) LIMIT 1 FOR UPDATE SKIP LOCKED""";
    private static final String ASSIGN = """
            INSERT INTO assignments (crew_id, ticket_id, position)
            SELECT ?, ?, (SELECT max(position) + 1 FROM assignments WHERE crew_id = ?)
             WHERE NOT EXISTS (SELECT FROM assignments WHERE ticket_id = ?)""";

    void assignOne() {
        try (UncheckedSql sql = oms.connect()) {
            sql.transaction(() -> {
                for (List<String> pair : sql.query(FREE, row -> List.of(row.getString(1), row.getString(2)))) {
                    mischief.byHand().add(pair.get(0));
                    sql.update(ASSIGN, pair.get(1), pair.get(0), pair.get(1), pair.get(0));
                }
                return true;
            });
        } catch (UncheckedSql.Failure omsIsDown) {
            // There will be another turn.
        }
    }
}
