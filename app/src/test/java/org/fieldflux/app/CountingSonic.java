package org.fieldflux.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.fieldflux.daq.internal.simulation.FrameFormat;
import org.fieldflux.daq.internal.simulation.Reading;
import org.fieldflux.testkit.Await;
import org.fieldflux.testkit.PseudoTerminal;
import org.fieldflux.testkit.Table;
import org.jspecify.annotations.Nullable;

/** A CSAT3B on a pseudo-terminal behind a stable name. Its u is the record's number, so that every loss shows. */
final class CountingSonic implements AutoCloseable {

    static final int RATE = 50;

    private final Path link;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final List<Instant> sent = new ArrayList<>();
    private @Nullable PseudoTerminal terminal;
    private boolean speaking = true;

    @SuppressWarnings("FutureReturnValueIgnored") // a failure shows as records that never come
    CountingSonic(Path link) throws IOException {
        this.link = link;
        plug();
        timer.scheduleAtFixedRate(this::send, 0, 1000 / RATE, TimeUnit.MILLISECONDS);
    }

    /** Its table in a station file. */
    String settings(String name) {
        return "[[instrument]]\nname = '%s'\nmodel = 'csat3b'\nport = '%s'\nrate = %d\nheight = 3\n"
                .formatted(name, link, RATE);
    }

    private synchronized void send() {
        if (terminal != null && speaking) {
            terminal.write(FrameFormat.CSAT3B.encode(
                    new Reading(sent.size() / 1000.0, 1, 0, 20, 0, 0, 0, 0), sent.size(), RATE));
            sent.add(Instant.now());
        }
    }

    /** Gives the name to a new device, and returns the old one, which stays there but says nothing more. */
    synchronized @Nullable PseudoTerminal plug() throws IOException {
        PseudoTerminal old = terminal;
        terminal = new PseudoTerminal();
        Files.deleteIfExists(link);
        Files.createSymbolicLink(link, terminal.device());
        return old;
    }

    synchronized void unplug() throws IOException {
        Files.deleteIfExists(link);
        if (terminal != null) {
            terminal.close();
            terminal = null;
        }
    }

    synchronized void speak(boolean on) {
        speaking = on;
    }

    /** The number of the next record. */
    synchronized int count() {
        return sent.size();
    }

    synchronized Instant timeOf(int record) {
        return sent.get(record);
    }

    /** Lets this much time's records go by, and returns the number of the next. */
    int play(double seconds) {
        int end = count() + (int) (seconds * RATE);
        Await.until("the records are sent", () -> count() >= end);
        return end;
    }

    /** The time that each archived record has, by its number. */
    static NavigableMap<Integer, Instant> archived(Path station, String name) {
        NavigableMap<Integer, Instant> times = new TreeMap<>();
        Run run = Run.of("export", station, "--instrument", name);
        for (Table.Row row : run.status() == 0 ? Table.csv(run.out()).rows() : List.<Table.Row>of()) {
            Instant before = times.put(
                    (int) Math.round(1000 * row.number("u")),
                    OffsetDateTime.parse(row.text("arrival")).toInstant());
            assertThat(before).as("a record is there twice").isNull();
        }
        return times;
    }

    static List<Integer> numbers(int from, int to) {
        return IntStream.range(from, to).boxed().toList();
    }

    @Override
    public void close() throws IOException {
        timer.shutdownNow();
        unplug();
    }
}
