package io.firstlook.system;

import io.firstlook.demo.servers.EmbeddedDatabase;
import io.firstlook.demo.servers.EmbeddedKafka;
import io.firstlook.demo.servers.Ports;

/** A broker or a database on a loopback port, which keeps its port and data when it is stopped and started again. */
public final class Server implements AutoCloseable {
    private final int port;
    private final Runnable stop;
    private final Runnable restart;
    private final Runnable close;

    Server(int port, Runnable stop, Runnable restart, Runnable close) {
        this.port = port;
        this.stop = stop;
        this.restart = restart;
        this.close = close;
    }

    static Server of(EmbeddedKafka kafka) {
        return new Server(kafka.port(), kafka::stop, kafka::restart, kafka::close);
    }

    static Server of(EmbeddedDatabase database) {
        return new Server(database.port(), database::stop, database::restart, database::close);
    }

    public int port() {
        return port;
    }

    public String bootstrapServers() {
        return Ports.LOOPBACK + ":" + port;
    }

    public String jdbcUrl(String database) {
        return "jdbc:postgresql://" + Ports.LOOPBACK + ":" + port + "/" + database;
    }

    public void stop() {
        stop.run();
    }

    /** Stops it first if it runs. */
    public void restart() {
        restart.run();
    }

    @Override
    public void close() {
        close.run();
    }
}
