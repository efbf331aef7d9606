package io.firstlook.oms;

/** The {@code oms} section of the configuration. */
public record OmsSettings(Database database) {
    public static final OmsSettings DEFAULTS =
            new OmsSettings(new Database("jdbc:postgresql://localhost:5432/oms", "firstlook", ""));

    /** How to reach the OMS's database. */
    public record Database(String url, String user, String password) {
        @Override
        public String toString() {
            return "Database[user=" + user + "]";
        }
    }
}
