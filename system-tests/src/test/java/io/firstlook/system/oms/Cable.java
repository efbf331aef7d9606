package io.firstlook.system.oms;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Relays TCP to a loopback port. Once cut, its connections stay open and carry nothing, as when a network fails. */
final class Cable implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final Set<Socket> dead = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool();

    Cable(int target) throws IOException {
        threads.execute(() -> accept(target));
    }

    int port() {
        return listener.getLocalPort();
    }

    /** Cuts the connections that exist. New ones work. */
    void cut() {
        dead.addAll(sockets);
    }

    @Override
    public void close() throws IOException {
        listener.close();
        for (Socket socket : sockets) {
            socket.close();
        }
        threads.shutdown();
    }

    private void accept(int target) {
        try {
            while (true) {
                Socket near = listener.accept();
                var far = new Socket(InetAddress.getLoopbackAddress(), target);
                Collections.addAll(sockets, near, far);
                threads.execute(() -> relay(near, far));
                threads.execute(() -> relay(far, near));
            }
        } catch (IOException closed) {
            // The test is over.
        }
    }

    private void relay(Socket from, Socket to) {
        byte[] buffer = new byte[8192];
        try {
            to.setTcpNoDelay(true);
            for (int count = from.getInputStream().read(buffer);
                    count >= 0;
                    count = from.getInputStream().read(buffer)) {
                if (!dead.contains(from)) {
                    to.getOutputStream().write(buffer, 0, count);
                }
            }
            if (!dead.contains(from)) {
                to.close();
            }
        } catch (IOException closed) {
            // One end has gone.
        }
    }
}
