package io.firstlook.oms;

import static java.util.Objects.requireNonNullElse;

import io.firstlook.oms.cdc.CdcSettings;
import io.firstlook.oms.connect.ConnectTopics;
import io.firstlook.oms.link.Database;
import io.firstlook.oms.link.RestApi;
import io.firstlook.oms.link.Secrets;
import io.firstlook.oms.mapping.Mapping;
import io.firstlook.oms.mapping.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The {@code oms} section of the configuration. Whatever is left out is null, and gets the value that suits the reference OMS.
 *
 * @param in how changes are read
 * @param out how published lines are written
 */
public record OmsSettings(
        In in,
        Out out,
        Database database,
        CdcSettings cdc,
        @Nullable ConnectTopics topics,
        @Nullable RestApi rest,
        Mapping mapping) {
    public static final OmsSettings DEFAULTS =
            new OmsSettings(In.CDC, Out.SQL, Database.DEFAULTS, CdcSettings.DEFAULTS, null, null, Mapping.REFERENCE);

    /** The ways in. */
    public enum In {
        /** An embedded Debezium follows a PostgreSQL database. */
        CDC,
        /** The utility's own Kafka Connect fills Debezium topics. */
        TOPICS,
        /** The OMS's API is polled. */
        REST,
        /** The OMS posts its changes to ours. */
        PUSH
    }

    /** The ways out. */
    public enum Out {
        SQL,
        REST
    }

    public OmsSettings {
        in = requireNonNullElse(in, In.CDC);
        out = requireNonNullElse(out, in == In.REST ? Out.REST : Out.SQL);
        database = requireNonNullElse(database, Database.DEFAULTS);
        cdc = requireNonNullElse(cdc, CdcSettings.DEFAULTS);
        mapping = requireNonNullElse(mapping, Mapping.REFERENCE);
        mapping.check();
        if (in == In.CDC && !database.speaks("postgresql")) {
            throw new IllegalArgumentException(
                    "oms.in is cdc, which follows only PostgreSQL. For Oracle or SQL Server, use oms.in: topics.");
        }
        if (in == In.TOPICS) {
            Settings.require("oms.topics", topics, "the topics of your Debezium connector");
            if (topics != null && !mapping.assignsOnTicket()) {
                Settings.require("oms.topics.assignments", topics.assignments(), "the topic of the assignments' table");
            }
        }
        if (in == In.REST || out == Out.REST) {
            Settings.require("oms.rest", rest, "the URL and the lists of the OMS's API");
            if (rest != null && !mapping.assignsOnTicket()) {
                Settings.require("oms.rest.assignments", rest.assignments(), "the path that lists assignments");
            }
            if (rest != null && out == Out.REST) {
                Settings.require("oms.rest.line", rest.line(), "the request that gives a crew its line");
            }
        }
    }

    public boolean usesDatabase() {
        return in == In.CDC || out == Out.SQL;
    }

    /** What must appear in no message. */
    public Secrets secrets() {
        List<String> values = new ArrayList<>(List.of(database.password()));
        if (rest != null) {
            values.addAll(rest.headers().values());
        }
        Stream.concat(
                        cdc.debezium().entrySet().stream(),
                        topics == null ? Stream.empty() : topics.client().entrySet().stream())
                .filter(setting -> setting.getKey().matches("(?i).*(password|secret|jaas|key$).*"))
                .forEach(setting -> values.add(setting.getValue()));
        return new Secrets(values);
    }
}
