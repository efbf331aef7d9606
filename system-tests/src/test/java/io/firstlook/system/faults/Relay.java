package io.firstlook.system.faults;

import io.firstlook.demo.servers.Ports;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Collections;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A network link to a port on loopback. While it is cut, neither end is told, and what they send is held up. */
final class Relay implements AutoCloseable {
    private final ServerSocket listener;
    private final int target;
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private volatile CompletableFuture<Void> whole = CompletableFuture.completedFuture(null);

    Relay(int target) {
        this.target = target;
        try {
            listener = new ServerSocket(Ports.free(), 200, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        threads.execute(this::accept);
    }

    int port() {
        return listener.getLocalPort();
    }

    void cut() {
        whole = new CompletableFuture<>();
    }

    /** Delivers what was held up, late. */
    void mend() {
        whole.complete(null);
    }

    /** Ends every connection, so that what was held up is lost. */
    void dropConnections() {
        sockets.forEach(this::drop);
    }

    @Override
    public void close() throws IOException {
        listener.close();
        dropConnections();
        mend();
        threads.shutdown();
    }

    private void accept() {
        try {
            while (true) {
                Socket near = listener.accept();
                threads.execute(() -> connect(near));
            }
        } catch (IOException closed) {
            // The test is over.
        }
    }

    private void connect(Socket near) {
        try {
            var far = new Socket(InetAddress.getLoopbackAddress(), target);
            Collections.addAll(sockets, near, far);
            threads.execute(() -> carry(far, near));
            carry(near, far);
        } catch (IOException serverIsDown) {
            drop(near);
        }
    }

    private void carry(Socket from, Socket to) {
        byte[] buffer = new byte[32 * 1024];
        try {
            to.setTcpNoDelay(true);
            InputStream in = from.getInputStream();
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                whole.join();
                to.getOutputStream().write(buffer, 0, count);
            }
        } catch (IOException closed) {
            // One end has gone, which the other learns below.
        }
        whole.join();
        drop(from);
        drop(to);
    }

    private void drop(Socket socket) {
        try (socket) {
            sockets.remove(socket);
        } catch (IOException closed) {
            // It was to end anyway.
        }
    }
}
