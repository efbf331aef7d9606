package io.firstlook.oms.writeback;

import io.firstlook.oms.link.Database;

/** How a database is asked to lock the rows that a query reads. */
enum Locking {
    FOR_UPDATE("%s WHERE %s FOR UPDATE"),
    TABLE_HINT("%s WITH (UPDLOCK, HOLDLOCK) WHERE %s");

    private final String form;

    Locking(String form) {
        this.form = form;
    }

    static Locking of(Database database) {
        return database.speaks("sqlserver") ? TABLE_HINT : FOR_UPDATE;
    }

    /** All that follows FROM. */
    String from(String table, String where) {
        return form.formatted(table, where);
    }
}
