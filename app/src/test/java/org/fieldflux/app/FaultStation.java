package org.fieldflux.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fieldflux.daq.internal.archive.Appender;
import org.fieldflux.daq.internal.archive.Archive;
import org.fieldflux.daq.internal.archive.ArchiveLock;
import org.fieldflux.daq.internal.archive.Entry;
import org.fieldflux.daq.internal.simulation.FrameFormat;
import org.fieldflux.daq.internal.simulation.SimulatedTower;
import org.fieldflux.testkit.Table;

/** A station file in a folder of its own, with the simulated tower's past in its archive if a test wants fluxes. */
record FaultStation(Path file) {

    /** The tower's own instruments, on ports that lead nowhere. */
    static final String TOWER = """
            [[instrument]]
            name = 'sonic'
            model = 'csat3b'
            port = 'absent-sonic'
            rate = 10
            height = 3
            [[instrument]]
            name = 'irga'
            model = 'li-7500'
            port = 'absent-irga'
            rate = 10
            height = 3
            [[flux.system]]
            name = 'tower'
            sonic = 'sonic'
            analysers = ['irga']
            """;

    /** Takes further keys of [archive], and further tables. */
    static FaultStation in(Path folder, String archive, String tables) throws IOException {
        return new FaultStation(Files.writeString(
                Files.createDirectories(folder).resolve("station.toml"), """
                site = { name = 'faults', latitude = 16, longitude = 105, altitude = 150, utc_offset = 0, canopy_height = 0.5 }
                dashboard.listen = '127.0.0.1:0'
                [archive]
                directory = 'data'
                %s
                [flux]
                averaging_minutes = 1
                %s
                """.formatted(archive, tables)));
    }

    Path resolve(String name) {
        return file.resolveSibling(name);
    }

    /** Archives the tower's data as a file a minute (an hour, if they are many), the last ending at this time. */
    void recordPast(int minutes, Instant end) throws IOException {
        SimulatedTower tower = new SimulatedTower(5, 10);
        try (ArchiveLock lock = new ArchiveLock(new Archive(resolve("data")))) {
            int length = minutes > 60 ? 60 : 1;
            for (int left = minutes; left > 0; left -= length) {
                for (String name : List.of("sonic", "irga")) {
                    Deque<Entry> entries = new ArrayDeque<>();
                    Instant from = end.minusSeconds(60L * left);
                    tower.frames(
                            name.equals("sonic") ? FrameFormat.CSAT3B : FrameFormat.LI7500_LABELLED,
                            from,
                            from.plusSeconds(60L * length),
                            (arrival, frame) ->
                                    entries.add(new Entry(Entry.Type.DATA, arrival, ByteBuffer.wrap(frame))));
                    try (Appender appender = lock.appender(name, "")) {
                        appender.append(entries);
                    }
                }
            }
        }
    }

    Program record(Path logs, Map<String, String> environment) throws IOException {
        return new Program(logs, environment, "record", file);
    }

    /** The rows of the daemon's table that have a CO2 flux. */
    List<Table.Row> fluxes() {
        return fluxes(resolve("results"));
    }

    /** Those that `process` gives. */
    List<Table.Row> reprocessed(Path out) {
        Run.ok("process", file, "--out", out);
        return fluxes(out);
    }

    private static List<Table.Row> fluxes(Path folder) {
        Path table = folder.resolve("fluxes.csv");
        return !Files.exists(table)
                ? List.of()
                : Table.csv(table).rows().stream()
                        .filter(row -> row.cells().containsKey("H2O_LOST") && !Double.isNaN(row.number("FC")))
                        .toList();
    }

    List<Path> archiveFiles() throws IOException {
        try (Stream<Path> all = Files.walk(resolve("data"))) {
            return all.filter(path -> path.toString().endsWith(".ffraw"))
                    .sorted()
                    .toList();
        }
    }

    /** The dashboard's present state, as JSON. */
    static String state(Program daemon) throws IOException {
        URI events = URI.create(daemon.await("Dashboard: (\\S+)\n").group(1)).resolve("events");
        try (BufferedReader lines =
                new BufferedReader(new InputStreamReader(events.toURL().openStream(), UTF_8))) {
            return lines.lines()
                    .filter(line -> line.contains("\"instruments\""))
                    .findFirst()
                    .orElseThrow();
        }
    }
}
