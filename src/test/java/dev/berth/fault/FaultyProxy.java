package dev.berth.fault;

import dev.berth.embedded.Ports;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;

/** A TCP proxy between two ports of the loopback address, whose connections can be delayed, stalled and cut. */
final class FaultyProxy implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(Ports.free(), 200, InetAddress.getLoopbackAddress());
    private final Set<Wire> wires = ConcurrentHashMap.newKeySet();
    private volatile int target;

    /** One connection. A stalled direction keeps its bytes, as TCP does while packets are lost. */
    static final class Wire {
        private final Socket client;
        private final Socket server;
        volatile boolean requestsStalled;
        volatile boolean repliesStalled;
        volatile int delayMillis;

        /** Set whenever bytes are held up. */
        volatile boolean hit;

        private Wire(Socket client, Socket server) {
            this.client = client;
            this.server = server;
        }

        void cut() {
            try (client) {
                server.close();
            } catch (IOException alreadyGone) {
                // Either end may have closed it first.
            }
        }
    }

    FaultyProxy(int target) throws IOException {
        this.target = target;
        inBackground(this::accept);
    }

    int port() {
        return listener.getLocalPort();
    }

    /** New connections go to this port, and those that are open are cut. */
    void pointTo(int port) {
        target = port;
        wires.forEach(Wire::cut);
    }

    List<Wire> wires() {
        return List.copyOf(wires);
    }

    @Override
    public void close() {
        try (listener) {
            wires.forEach(Wire::cut);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void accept() {
        while (!listener.isClosed()) {
            try {
                connect(listener.accept());
            } catch (IOException serverDownOrClosed) {
                // The client sees its connection end, and tries again.
            }
        }
    }

    private void connect(Socket client) throws IOException {
        Wire wire;
        try {
            wire = new Wire(client, new Socket(InetAddress.getLoopbackAddress(), target));
        } catch (IOException e) {
            client.close();
            throw e;
        }
        wires.add(wire);
        inBackground(() -> pump(wire, wire.client, wire.server, () -> wire.requestsStalled));
        inBackground(() -> pump(wire, wire.server, wire.client, () -> wire.repliesStalled));
    }

    private void pump(Wire wire, Socket from, Socket to, BooleanSupplier stalled) {
        byte[] buffer = new byte[1 << 15];
        try {
            to.setTcpNoDelay(true);
            for (int count; (count = from.getInputStream().read(buffer)) > 0; ) {
                if (wire.delayMillis > 0) {
                    wire.hit = true;
                    Thread.sleep(wire.delayMillis);
                }
                while (stalled.getAsBoolean() && !to.isClosed()) {
                    wire.hit = true;
                    Thread.sleep(10);
                }
                to.getOutputStream().write(buffer, 0, count);
            }
        } catch (IOException | InterruptedException ended) {
            // The same as the end of the stream.
        }
        wires.remove(wire);
        wire.cut();
    }

    private static void inBackground(Runnable work) {
        Thread thread = new Thread(work, "proxy");
        thread.setDaemon(true);
        thread.start();
    }
}
