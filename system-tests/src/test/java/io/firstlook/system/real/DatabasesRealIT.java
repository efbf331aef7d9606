package io.firstlook.system.real;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.demo.tables.UncheckedSql;
import org.junit.jupiter.api.Test;

/** Tells a machine that lacks a package from a fault in Firstlook. */
class DatabasesRealIT {
    @Test
    void postgresqlHasPostgisAndALogicalLog() {
        try (var postgis = Postgis.start()) {
            postgis.createDatabase("oms");
            try (UncheckedSql sql = postgis.sql("oms")) {
                sql.update("CREATE EXTENSION postgis");

                assertThat(sql.number("SELECT ST_SRID(ST_Point(448000, 4604000, 26915))"))
                        .isEqualTo(26915);
                assertThat(sql.texts("SHOW wal_level")).containsExactly("logical");
            }
        }
    }

    @Test
    void mariaDbLogsRows() {
        try (var maria = MariaDb.start();
                UncheckedSql sql = maria.sql("")) {
            sql.update("CREATE DATABASE oms; CREATE TABLE oms.Crew (CrewId int PRIMARY KEY)");

            assertThat(sql.texts("SELECT concat(@@log_bin, ' ', @@binlog_format)"))
                    .containsExactly("ON ROW");
        }
    }
}
