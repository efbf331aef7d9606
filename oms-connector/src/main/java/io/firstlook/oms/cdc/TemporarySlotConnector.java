package io.firstlook.oms.cdc;

import io.debezium.connector.postgresql.PostgresConnector;
import io.debezium.connector.postgresql.PostgresConnectorConfig;
import io.debezium.connector.postgresql.PostgresConnectorTask;
import io.debezium.connector.postgresql.connection.ReplicationConnection;
import io.debezium.connector.postgresql.spi.SlotCreationResult;
import io.debezium.jdbc.JdbcConnection;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Debezium's connector, with a slot that the server drops when the connection ends. Debezium has no setting for that,
 * because it reconnects when it resumes from an offset. This one must always begin with a snapshot. Public only because
 * Debezium creates it by name.
 */
public final class TemporarySlotConnector extends PostgresConnector {
    @Override
    public Class<SlotTask> taskClass() {
        return SlotTask.class;
    }

    /** Debezium looks up its SQL for a snapshot by the name of its own class. */
    @Override
    public List<Map<String, String>> taskConfigs(int maxTasks) {
        Map<String, String> config = new HashMap<>(super.taskConfigs(maxTasks).get(0));
        config.put("connector.class", PostgresConnector.class.getName());
        return List.of(config);
    }

    /** Changes one method of the replication connection, whose class cannot be extended. */
    public static final class SlotTask extends PostgresConnectorTask {
        @Override
        public ReplicationConnection createReplicationConnection(
                PostgresConnectorConfig config, int retries, Duration delay) {
            ReplicationConnection real = super.createReplicationConnection(config, retries, delay);
            InvocationHandler handler = (proxy, method, arguments) -> {
                try {
                    return method.getName().equals("createReplicationSlot")
                            ? Optional.of(createSlot((JdbcConnection) real, config.slotName()))
                            : method.invoke(real, arguments);
                } catch (InvocationTargetException e) {
                    throw e.getTargetException();
                }
            };
            return (ReplicationConnection) Proxy.newProxyInstance(
                    getClass().getClassLoader(), new Class<?>[] {ReplicationConnection.class}, handler);
        }

        private static SlotCreationResult createSlot(JdbcConnection connection, String slot) throws SQLException {
            try (var statement = connection.connection(false).createStatement();
                    var made = statement.executeQuery(
                            "CREATE_REPLICATION_SLOT \"" + slot + "\" TEMPORARY LOGICAL pgoutput")) {
                made.next();
                return new SlotCreationResult(
                        slot, made.getString("consistent_point"), made.getString("snapshot_name"), "pgoutput");
            }
        }
    }
}
