package org.fieldflux.daq.internal.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.fieldflux.daq.internal.archive.Entry;
import org.fieldflux.daq.internal.driver.Command;
import org.fieldflux.daq.internal.port.Port;
import org.fieldflux.formats.internal.settings.TomlText;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps one port open, and passes on whatever it delivers. It parses nothing and waits for nothing else. */
final class PortReader implements Runnable {

    private static final Logger LOG = LoggerFactory.getLogger(PortReader.class);

    private static final long RETRY_MILLIS = 500;

    private final Connection connection;
    private final EntryLog log;
    private final Consumer<Entry> tap;
    private final CountDownLatch stop;
    private final byte[] buffer = new byte[4096];
    private final AtomicLong received = new AtomicLong();
    private volatile boolean open;
    private volatile String problem = "";
    private boolean delivered;

    PortReader(Connection connection, EntryLog log, Consumer<Entry> tap, CountDownLatch stop) {
        this.connection = connection;
        this.log = log;
        this.tap = tap;
        this.stop = stop;
    }

    Recorder.Link link() {
        return new Recorder.Link(open, received.get(), problem);
    }

    @Override
    public void run() {
        try {
            boolean silent;
            do {
                silent = readUntilLost();
                // A silent port has taken its time already, and may be about to speak.
            } while (!stop.await(silent ? 0 : RETRY_MILLIS, TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean readUntilLost() {
        String cause = "recording stopped";
        WatchedPort port = null;
        boolean silent = false;
        try {
            port = new WatchedPort(connection, this::opened);
            opened();
            delivered = false;
            open = true;
            read(port);
        } catch (IOException | RuntimeException | LinkageError | OutOfMemoryError e) {
            cause = Threads.cause(e);
            silent = e instanceof WatchedPort.Silence;
            if (!cause.equals(problem) && stop.getCount() > 0) {
                LOG.warn(
                        "{} at {}: {}. It is opened again as soon as it can be.",
                        connection.name(),
                        connection.port(),
                        cause);
            }
            problem = cause;
        }
        if (port != null) {
            open = false;
            pass(Entry.Type.CLOSED, cause.getBytes(UTF_8));
            Threads.close(port);
        }
        return silent;
    }

    private void opened() {
        pass(Entry.Type.OPENED, connection.port().toString().getBytes(UTF_8));
    }

    private void read(WatchedPort port) throws IOException {
        for (Command command : connection.driver().opening()) {
            send(port, command);
        }
        port.watch();
        Optional<Thread> poller = connection
                .driver()
                .poll()
                .map(text -> Threads.start("poll " + connection.name(), () -> poll(port, text)));
        try {
            while (stop.getCount() > 0) {
                readSome(port);
            }
        } finally {
            poller.ifPresent(Thread::interrupt);
        }
    }

    private int readSome(Port port) throws IOException {
        int count = port.read(buffer);
        if (count > 0) {
            pass(Entry.Type.DATA, Arrays.copyOf(buffer, count));
            received.addAndGet(count);
            if (!delivered) {
                LOG.info("{} at {}: receiving", connection.name(), connection.port());
                problem = "";
                delivered = true;
            }
        }
        return count;
    }

    // The commands after one that failed are still sent: the last is often what sets the instrument going again.
    private void send(Port port, Command command) throws IOException {
        byte[] bytes = command.text().getBytes(ISO_8859_1);
        log.add(Entry.Type.SENT, bytes);
        port.output().write(bytes);
        StringBuilder answer = new StringBuilder();
        long start = System.nanoTime();
        boolean awaits = !command.awaited().isEmpty();
        while (stop.getCount() > 0
                && System.nanoTime() - start < command.patience().toNanos()
                && !(awaits && answer.indexOf(command.awaited()) >= 0)) {
            answer.append(new String(buffer, 0, readSome(port), ISO_8859_1));
        }
        if (awaits && answer.indexOf(command.awaited()) < 0 && stop.getCount() > 0) {
            LOG.warn(
                    "{} did not answer {} with {}; recording goes on",
                    connection.name(),
                    TomlText.quoted(command.text()),
                    TomlText.quoted(command.awaited()));
        } else if (command.identifies() && !answer.isEmpty()) {
            log.add(Entry.Type.IDENTITY, answer.toString());
        }
    }

    private void poll(Port port, String text) {
        long interval = Math.round(1e9 / connection.instrument().rate());
        byte[] bytes = text.getBytes(ISO_8859_1);
        try {
            for (long due = System.nanoTime(); ; due = Math.max(due + interval, System.nanoTime())) {
                TimeUnit.NANOSECONDS.sleep(due - System.nanoTime());
                port.output().write(bytes);
            }
        } catch (IOException | InterruptedException e) {
            // The reader notices the loss of the port, or the silence that follows.
            LOG.debug("polling of {} ends", connection.name(), e);
        }
    }

    private void pass(Entry.Type type, byte[] payload) {
        tap.accept(log.add(type, payload));
    }
}
