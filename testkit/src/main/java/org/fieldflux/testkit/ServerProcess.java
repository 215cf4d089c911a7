package org.fieldflux.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A server that a test runs as a child process on a loopback port. */
final class ServerProcess {

    static final String HOST = "127.0.0.1";

    private final List<String> command;
    private final Path log;
    private final int port;
    private final Thread killAtExit = new Thread(this::kill);
    private volatile @Nullable Process process;

    ServerProcess(List<String> command, Path log, int port) {
        this.command = List.copyOf(command);
        this.log = log;
        this.port = port;
        Runtime.getRuntime().addShutdownHook(killAtExit);
    }

    static String program(String name) {
        return Needs.tool(name).toString();
    }

    /** A free port below the range that outgoing connections take theirs from, so it stays free across a stop. */
    static int freePort() throws IOException {
        for (int attempt = 1; ; attempt++) {
            int candidate = ThreadLocalRandom.current().nextInt(20_000, 32_000);
            try (ServerSocket socket = new ServerSocket(candidate, 1, InetAddress.getLoopbackAddress())) {
                return socket.getLocalPort();
            } catch (IOException taken) {
                if (attempt == 100) {
                    throw taken;
                }
            }
        }
    }

    /** Runs a short command to its end. */
    static void run(String... command) throws IOException {
        Process child = new ProcessBuilder(command)
                .inheritIO()
                .redirectInput(Redirect.PIPE)
                .start();
        if (child.onExit().join().exitValue() != 0) {
            throw new IOException(command[0] + " ended with status " + child.exitValue());
        }
    }

    void start() throws IOException {
        stop();
        Process started = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(Redirect.appendTo(log.toFile()))
                .start();
        process = started;
        Await.until(command.get(0) + " listens on port " + port, () -> {
            if (!started.isAlive()) {
                throw new IOException("the server ended at once:\n" + Files.readString(log));
            }
            return listens();
        });
    }

    private boolean listens() {
        try (Socket socket = new Socket()) {
            socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 1000);
            return true;
        } catch (IOException notYet) {
            return false;
        }
    }

    /** Asks the server to save its state and end, and kills it if it does not. */
    void stop() {
        Process running = process;
        if (running != null) {
            running.destroy();
            running.onExit().completeOnTimeout(running, 20, TimeUnit.SECONDS).join();
            kill();
        }
    }

    void signal(String name) {
        Process running = process;
        if (running == null) {
            throw new IllegalStateException("the server is stopped");
        }
        try {
            run("sh", "-c", "kill -" + name + " " + running.pid());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void kill() {
        Process running = process;
        if (running != null) {
            running.destroyForcibly().onExit().join();
            process = null;
        }
    }

    void close() {
        kill();
        Runtime.getRuntime().removeShutdownHook(killAtExit);
    }
}
