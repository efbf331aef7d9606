package io.firstlook.oms.writeback;

import io.firstlook.oms.link.Sql;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** A statement on one of Firstlook's own tables has failed, for which the OMS must not be blamed. */
final class OwnTableFailure extends SQLException {
    private static final long serialVersionUID = 1;

    OwnTableFailure(String table, SQLException cause) {
        super("Firstlook's own table " + table + " failed", cause.getSQLState(), cause.getErrorCode(), cause);
    }

    /** The statement has {@code %s} for the table. */
    static void update(Sql sql, String table, String statement, @Nullable Object... parameters) throws OwnTableFailure {
        try {
            sql.update(statement.replace("%s", table), parameters);
        } catch (SQLException e) {
            throw new OwnTableFailure(table, e);
        }
    }
}
