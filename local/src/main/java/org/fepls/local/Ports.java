package org.fepls.local;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import org.fepls.schemas.internal.UsageException;

/** Ports on loopback. */
public final class Ports {
    private Ports() {}

    /** Returns the port if it is free, or any free port for 0. */
    public static int free(int port) {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
            if (port == 0) {
                reserve(socket);
            }
            return socket.getLocalPort();
        } catch (IOException | IllegalArgumentException e) {
            throw refusal(LocalCluster.HOST, port, e);
        }
    }

    public static boolean isFree(int port) {
        try {
            return free(port) == port;
        } catch (UsageException taken) {
            return false;
        }
    }

    /** Returns an HTTP server that is bound and not yet started. */
    public static HttpServer bind(String host, int port) {
        try {
            return HttpServer.create(new InetSocketAddress(host, port), 0);
        } catch (IOException | IllegalArgumentException e) {
            throw refusal(host, port, e);
        }
    }

    /**
     * Leaves a closed connection on the port. For a minute the system then gives it to no other process that asks for
     * any free port, while a server that names it can still listen there.
     */
    private static void reserve(ServerSocket server) throws IOException {
        try (Socket client = new Socket()) {
            client.connect(server.getLocalSocketAddress());
            server.accept().close();
        }
    }

    private static UsageException refusal(String host, int port, Exception cause) {
        return new UsageException("Cannot listen on " + host + ":" + port + " (" + cause.getMessage()
                + "). Stop what uses that port, or choose another.");
    }
}
