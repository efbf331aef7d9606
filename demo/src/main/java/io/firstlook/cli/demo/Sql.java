package io.firstlook.cli.demo;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Plain SQL on one PostgreSQL connection, which is opened again after any failure. Not for several threads. */
public final class Sql implements AutoCloseable {
    private static final String DEADLOCK = "40P01";

    private final String url;
    private final String user;
    private final String password;
    private @Nullable Connection connection;

    /** Reads the current row. */
    public interface Row<T> {
        T read(ResultSet row) throws SQLException;
    }

    /** A statement failed. Nothing of its transaction was kept, unless the failure came during the commit. */
    public static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1;
        private final boolean deadlock;

        private Failure(SQLException cause) {
            super("the OMS database failed: " + cause.getMessage(), cause);
            deadlock = DEADLOCK.equals(cause.getSQLState());
        }
    }

    public Sql(String url, String user, String password) {
        this.url = url;
        this.user = user;
        this.password = password;
    }

    public static Sql on(EmbeddedDatabase database) {
        return new Sql(database.jdbcUrl(), EmbeddedDatabase.USER, "");
    }

    /** An {@link Instant} is passed as a timestamp, and a collection as an array of text. */
    public int update(String statement, @Nullable Object... values) {
        try (PreparedStatement prepared = connection().prepareStatement(statement)) {
            bind(prepared, values);
            return prepared.executeUpdate();
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    public <T> List<T> query(String statement, Row<T> reader, @Nullable Object... values) {
        try (PreparedStatement prepared = connection().prepareStatement(statement)) {
            bind(prepared, values);
            var found = new ArrayList<T>();
            try (ResultSet rows = prepared.executeQuery()) {
                while (rows.next()) {
                    found.add(reader.read(rows));
                }
            }
            return found;
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    /** The first column of each row. */
    public List<String> texts(String statement, @Nullable Object... values) {
        return query(statement, row -> row.getString(1), values);
    }

    /** The first column of the first row. */
    public long number(String statement, @Nullable Object... values) {
        return query(statement, row -> row.getLong(1), values).get(0);
    }

    /** Does the work in one transaction, and again if the database chose it to break a deadlock. */
    public <T> T transaction(Supplier<T> work) {
        while (true) {
            try {
                return once(work);
            } catch (Failure failure) {
                if (!failure.deadlock) {
                    throw failure;
                }
            }
        }
    }

    static @Nullable Instant time(ResultSet row, String column) throws SQLException {
        OffsetDateTime time = row.getObject(column, OffsetDateTime.class);
        return time == null ? null : time.toInstant();
    }

    @Override
    public void close() {
        try (Connection closing = connection) {
            if (closing != null) {
                connection = null;
            }
        } catch (SQLException e) {
            throw new Failure(e);
        }
    }

    private <T> T once(Supplier<T> work) {
        try {
            connection().setAutoCommit(false);
            T result = work.get();
            connection().commit();
            connection().setAutoCommit(true);
            return result;
        } catch (SQLException e) {
            throw failure(e);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private void bind(PreparedStatement statement, @Nullable Object... values) throws SQLException {
        for (int i = 0; i < values.length; i++) {
            Object value = values[i];
            if (value instanceof Instant time) {
                statement.setObject(i + 1, time.atOffset(ZoneOffset.UTC));
            } else if (value instanceof Collection<?> texts) {
                statement.setArray(i + 1, connection().createArrayOf("text", texts.toArray()));
            } else {
                statement.setObject(i + 1, value);
            }
        }
    }

    private Connection connection() throws SQLException {
        if (connection == null) {
            connection = DriverManager.getConnection(url, user, password);
        }
        return connection;
    }

    private Failure failure(SQLException cause) {
        close();
        return new Failure(cause);
    }
}
