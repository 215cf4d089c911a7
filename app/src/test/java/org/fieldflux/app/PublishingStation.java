package org.fieldflux.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.fieldflux.app.internal.settings.Project;
import org.fieldflux.daq.internal.archive.Appender;
import org.fieldflux.daq.internal.archive.ArchiveLock;
import org.fieldflux.daq.internal.archive.Entry;
import org.fieldflux.daq.internal.simulation.FrameFormat;
import org.fieldflux.daq.internal.simulation.Playback;
import org.fieldflux.daq.internal.simulation.SimulatedTower;
import org.fieldflux.flux.internal.output.FluxTable;
import org.fieldflux.testkit.Await;
import org.fieldflux.testkit.InfluxServer;
import org.fieldflux.testkit.MqttSubscriber;
import org.fieldflux.testkit.PseudoTerminal;
import org.fieldflux.testkit.Table;

/** The real daemon on pseudo-terminals, beside an archive of the last minutes that gives it fluxes at once. */
final class PublishingStation implements AutoCloseable {

    static final String SITE = "larch";
    static final int MINUTES = 3;

    private static final String SETTINGS = """
            site = { name = "larch", latitude = 36, longitude = 140, altitude = 0, utc_offset = 9, canopy_height = 1 }
            archive.directory = "data"
            dashboard.enabled = false
            flux.averaging_minutes = 1
            instrument = [
              { name = "sonic", model = "csat3b", port = "%s", rate = 10, height = 4 },
              { name = "irga", model = "li-7500", port = "%s", rate = 10, height = 4 },
            ]
            %s
            """;
    private static final List<FrameFormat> FORMATS = List.of(FrameFormat.CSAT3B, FrameFormat.LI7500_LABELLED);

    final Path settings;
    final Path outbox;
    final Path table;

    /** The end of the first period in the archive. */
    final Instant firstEnd;

    private final Path folder;
    private final List<PseudoTerminal> terminals = List.of(new PseudoTerminal(), new PseudoTerminal());
    private final List<Thread> players = new ArrayList<>();
    private Program daemon;

    PublishingStation(Path folder, String servers) throws IOException {
        this.folder = Files.createDirectories(folder);
        settings = Files.writeString(
                folder.resolve("station.toml"),
                SETTINGS.formatted(terminals.get(0).device(), terminals.get(1).device(), servers));
        outbox = folder.resolve("data/outbox");
        table = folder.resolve("results/fluxes.csv");
        Project.Live live = Project.read(settings, null).live();
        Instant end = Instant.now().truncatedTo(ChronoUnit.MINUTES).minusSeconds(60);
        firstEnd = end.minusSeconds(60L * (MINUTES - 1));
        try (ArchiveLock lock = new ArchiveLock(live.archive())) {
            for (int i = 0; i < FORMATS.size(); i++) {
                Deque<Entry> entries = new ArrayDeque<>();
                new SimulatedTower(3, 10)
                        .frames(
                                FORMATS.get(i),
                                end.minusSeconds(60L * MINUTES),
                                end,
                                (arrival, frame) ->
                                        entries.add(new Entry(Entry.Type.DATA, arrival, ByteBuffer.wrap(frame))));
                try (Appender appender = lock.appender(live.connections().get(i).name(), "")) {
                    appender.append(entries);
                }
            }
        }
    }

    static String servers(URI influx, URI broker) {
        return "influxdb = { url = \"%s\", bucket = \"flux\" }\nmqtt.url = \"%s\"".formatted(influx, broker);
    }

    Program start(Map<String, String> environment) throws IOException {
        daemon = new Program(folder, environment, "record", settings);
        daemon.until(
                "it has computed the archive",
                () -> Files.exists(table) && Table.lines(table).size() > MINUTES);
        for (int i = 0; i < FORMATS.size(); i++) {
            PseudoTerminal terminal = terminals.get(i);
            FrameFormat format = FORMATS.get(i);
            Thread player = new Thread(() -> play(format, terminal));
            player.setDaemon(true);
            player.start();
            players.add(player);
        }
        return daemon;
    }

    private static void play(FrameFormat format, PseudoTerminal terminal) {
        OutputStream port = new ByteArrayOutputStream() {
            @Override
            public void flush() {
                terminal.write(toByteArray());
                reset();
            }
        };
        try {
            Playback.play(new SimulatedTower(3, 10), format, InstantSource.system(), port);
        } catch (IOException | InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    /** The rows for the archive that it started with. */
    List<Table.Row> rows() {
        return Table.csv(table).rows().subList(0, MINUTES);
    }

    static Instant end(Table.Row row) {
        return LocalDateTime.parse(row.text("TIMESTAMP_END"), FluxTable.STAMP).toInstant(ZoneOffset.ofHours(9));
    }

    /** Waits until the database has each of those rows, once and with its value. */
    void awaitFluxes(InfluxServer influx) throws IOException {
        assertThat(rows()).allMatch(row -> Double.isFinite(row.number("FC")));
        String query = "SELECT FC FROM flux WHERE time >= '%s' AND time <= '%s'"
                .formatted(end(rows().get(0)), end(rows().get(MINUTES - 1)));
        daemon.until(
                "the database has the fluxes",
                () -> influx.query("flux", query).stream()
                        .map(point -> Double.valueOf(point.get("FC")))
                        .toList()
                        .equals(rows().stream().map(row -> row.number("FC")).toList()));
    }

    void awaitFluxes(MqttSubscriber subscriber) throws IOException {
        for (Table.Row row : rows()) {
            daemon.until(
                    "the subscriber has the fluxes",
                    () -> subscriber.messages().stream()
                            .anyMatch(message -> message.topic().endsWith("/flux")
                                    && message.payload().contains(end(row).toString())
                                    && message.payload().contains("\"FC\":" + row.number("FC") + ",")));
        }
    }

    /** Waits until a live point later than now has arrived, and returns the times of all so far. */
    List<Instant> awaitLive(InfluxServer influx) throws IOException {
        String query = "SELECT u FROM live WHERE time > now() - 10m";
        Instant now = Instant.now();
        daemon.until(
                "live points arrive",
                () -> !influx.query("flux", query + " AND time > '" + now + "'").isEmpty());
        return influx.query("flux", query).stream()
                .map(row -> Instant.ofEpochMilli(Long.parseLong(row.get("time"))))
                .toList();
    }

    /** kill -9. The instruments stop first, since a write to a terminal that nobody reads never returns. */
    void kill() {
        players.forEach(Thread::interrupt);
        Await.until("the instruments stop", () -> players.stream().noneMatch(Thread::isAlive));
        players.clear();
        if (daemon != null) {
            daemon.kill();
        }
    }

    @Override
    public void close() {
        kill();
        terminals.forEach(PseudoTerminal::close);
    }
}
