package io.firstlook.oms.checkup;

import io.firstlook.oms.OmsSettings;
import io.firstlook.oms.ReferenceOms;
import io.firstlook.oms.cdc.Replication;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What a PostgreSQL administrator must run once, for one configuration. */
public final class SetupScript {
    private SetupScript() {}

    public static String of(OmsSettings settings) {
        String user = settings.database().user();
        List<String> lines = new ArrayList<>(List.of(ReferenceOms.writeBackSql()));
        tables(settings).stream()
                .filter(table -> table.contains("."))
                .map(table -> "GRANT USAGE ON SCHEMA " + table.substring(0, table.indexOf('.')) + " TO "
                        + Grant.role(user) + ";")
                .distinct()
                .forEach(lines::add);
        lines.addAll(Grant.statements(Grant.neededBy(settings), user));
        if (settings.in() == OmsSettings.In.CDC) {
            lines.add(replicationRight(user));
            lines.add("DROP PUBLICATION IF EXISTS " + settings.cdc().publication() + ";");
            lines.add("CREATE PUBLICATION " + settings.cdc().publication() + " FOR TABLE "
                    + String.join(", ", tables(settings)) + " WITH (publish_via_partition_root);");
        }
        return "BEGIN;\n\n" + String.join("\n", lines) + "\n\nCOMMIT;\n";
    }

    /** The tables that the embedded Debezium follows. */
    static List<String> tables(OmsSettings settings) {
        return Stream.concat(
                        settings.mapping().tables().stream().map(settings.mapping()::nameOf),
                        Stream.of(Replication.HEARTBEAT_TABLE))
                .toList();
    }

    static String replicationRight(String user) {
        return "ALTER ROLE " + Grant.role(user) + " REPLICATION;";
    }
}
