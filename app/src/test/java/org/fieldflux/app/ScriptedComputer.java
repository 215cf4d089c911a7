package org.fieldflux.app;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.fieldflux.app.internal.daemon.StationDaemon;
import org.fieldflux.app.internal.settings.Project;
import org.fieldflux.core.internal.time.Micros;
import org.fieldflux.daq.internal.clock.HostClock;
import org.fieldflux.daq.internal.simulation.FrameFormat;
import org.fieldflux.daq.internal.simulation.SimulatedTower;
import org.fieldflux.testkit.Await;
import org.jspecify.annotations.Nullable;

/** A computer whose time passes only when a test says so, with the simulated tower's instruments on loopback. */
final class ScriptedComputer implements HostClock, AutoCloseable {

    static final Instant NOON = Instant.parse("2026-06-07T05:00:00Z");

    private record Frame(long arrival, String instrument, String text) {}

    private final SimulatedTower tower = new SimulatedTower(5, 10);
    private final Map<String, ServerSocket> servers = new LinkedHashMap<>();
    private final Map<String, Socket> links = new HashMap<>();
    private volatile Instant truth = NOON;
    private volatile Duration error = Duration.ZERO;
    private volatile Instant booted = NOON.minus(Duration.ofDays(30));
    private @Nullable StationDaemon daemon;

    ScriptedComputer() throws IOException {
        for (String name : List.of("sonic", "irga")) {
            servers.put(name, new ServerSocket(0, 50, InetAddress.getLoopbackAddress()));
        }
    }

    /** The instruments' tables. */
    String settings() {
        String text = FaultStation.TOWER;
        for (Map.Entry<String, ServerSocket> server : servers.entrySet()) {
            text = text.replace(
                    "absent-" + server.getKey(),
                    "tcp://127.0.0.1:" + server.getValue().getLocalPort());
        }
        return text;
    }

    void start(Path station) throws IOException {
        daemon = new StationDaemon(Project.read(station, null), Optional.empty(), this);
        for (Map.Entry<String, ServerSocket> server : servers.entrySet()) {
            Socket link = server.getValue().accept();
            link.setTcpNoDelay(true);
            links.put(server.getKey(), link);
        }
    }

    /** Lets the instruments measure until this many seconds after noon, by the true time. */
    void runUntil(int second) throws IOException {
        StationDaemon running = requireNonNull(daemon);
        List<Frame> frames = new ArrayList<>();
        for (String name : links.keySet()) {
            tower.frames(
                    name.equals("sonic") ? FrameFormat.CSAT3B : FrameFormat.LI7500_LABELLED,
                    truth,
                    NOON.plusSeconds(second),
                    (arrival, bytes) -> frames.add(new Frame(arrival, name, new String(bytes, US_ASCII))));
        }
        frames.sort(Comparator.comparingLong(Frame::arrival));
        for (Frame frame : frames) {
            truth = Micros.toInstant(frame.arrival);
            long expected = running.link(frame.instrument).bytes() + frame.text.length();
            links.get(frame.instrument).getOutputStream().write(frame.text.getBytes(US_ASCII));
            Await.until(
                    "the frame is read", () -> running.link(frame.instrument).bytes() == expected);
        }
        truth = NOON.plusSeconds(second);
    }

    void setClock(Duration ahead) {
        error = ahead;
    }

    /** Stops the daemon, and has the computer up again at this many seconds after noon. */
    void reboot(int second) throws IOException {
        stop();
        truth = NOON.plusSeconds(second);
        booted = truth.minusSeconds(20);
    }

    void stop() throws IOException {
        if (daemon != null) {
            daemon.close();
        }
        // Connections that the daemon tried while the test paused must not be taken for the next daemon's.
        for (ServerSocket server : servers.values()) {
            server.setSoTimeout(1);
            try {
                while (true) {
                    server.accept().close();
                }
            } catch (SocketTimeoutException none) {
                server.setSoTimeout(0);
            }
        }
        for (Socket link : links.values()) {
            link.close();
        }
    }

    @Override
    public long wall() {
        return Micros.of(truth.plus(error));
    }

    @Override
    public long steady() {
        return Micros.of(Duration.between(booted, truth));
    }

    @Override
    public OptionalLong uptime() {
        return OptionalLong.of(steady());
    }

    @Override
    public String boot() {
        return booted.toString();
    }

    @Override
    public void close() throws IOException {
        stop();
        for (ServerSocket server : servers.values()) {
            server.close();
        }
    }
}
