package io.firstlook.oms.cdc;

import static java.util.Objects.requireNonNullElse;

import io.firstlook.oms.mapping.SettingChecks;
import java.time.Duration;
import java.util.Map;

/**
 * The embedded Debezium.
 *
 * @param slot the replication slot, which no one else may use; firstlook if left out
 * @param publication holds the mapped tables and firstlook_heartbeat; firstlook if left out
 * @param heartbeat how often the connector proves that it is up to date; 2s if left out
 * @param silence after which the connection counts as cut, and is made anew; 20s if left out
 * @param debezium further properties of Debezium's PostgreSQL connector
 */
public record CdcSettings(
        String slot, String publication, Duration heartbeat, Duration silence, Map<String, String> debezium) {
    public static final CdcSettings DEFAULTS =
            new CdcSettings("firstlook", "firstlook", Duration.ofSeconds(2), Duration.ofSeconds(20), Map.of());

    public CdcSettings {
        slot = name("slot", requireNonNullElse(slot, "firstlook"));
        publication = name("publication", requireNonNullElse(publication, "firstlook"));
        heartbeat = SettingChecks.positive("oms.cdc.heartbeat", requireNonNullElse(heartbeat, Duration.ofSeconds(2)));
        silence = requireNonNullElse(silence, Duration.ofSeconds(20));
        if (silence.compareTo(heartbeat.multipliedBy(2)) < 0) {
            throw new IllegalArgumentException("oms.cdc.silence must be at least twice oms.cdc.heartbeat.");
        }
        debezium = SettingChecks.copy("oms.cdc.debezium", debezium);
    }

    @Override
    public String toString() {
        return "CdcSettings[slot " + slot + "]";
    }

    private static String name(String setting, String name) {
        if (!name.matches("[a-z0-9_]{1,63}")) {
            throw new IllegalArgumentException("oms.cdc." + setting + " is '" + name
                    + "'. Use up to 63 lower-case letters, digits and underscores.");
        }
        return name;
    }
}
