package org.fieldflux.daq.internal.recording;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.fieldflux.daq.internal.port.Port;
import org.fieldflux.daq.internal.port.PortAddress;
import org.fieldflux.daq.internal.port.SerialAddress;
import org.fieldflux.daq.internal.port.TcpAddress;
import org.jspecify.annotations.Nullable;

/** An instrument's port that notices when its silence may be the link's fault: a dead peer or adapter shows no other way. */
final class WatchedPort implements Port {

    private static final long SECOND = TimeUnit.SECONDS.toNanos(1);
    private static final long SHORTEST_PATIENCE = 3 * SECOND / 2;
    // Long enough for any instrument or converter to start up, which opening its port may make it do.
    private static final long LONG_PATIENCE = 30 * SECOND;

    private final PortAddress address;
    private final Runnable restarted;
    private final boolean listensOnly;
    private final long patience;
    private final String device;
    private volatile Port port;
    private @Nullable Port spare;
    private boolean watching;
    private boolean delivered;
    private long heard;
    private long dialled;

    /** The port has been silent for too long, and should be opened afresh. */
    static final class Silence extends IOException {
        private static final long serialVersionUID = 1;

        Silence() {
            super("it is silent. Check the instrument's power, cable and output settings");
        }
    }

    /** Opens the port. It runs {@code restarted} before the bytes of a connection that has taken another's place. */
    WatchedPort(Connection connection, Runnable restarted) throws IOException {
        this.restarted = restarted;
        address = connection.port();
        listensOnly = connection.driver().opening().isEmpty()
                && connection.driver().poll().isEmpty();
        patience = Math.max(
                SHORTEST_PATIENCE,
                Math.round(3 * SECOND / connection.instrument().rate()));
        device = device();
        port = address.open();
    }

    /** From now on, silence counts. */
    void watch() {
        watching = true;
        delivered = false;
        heard = System.nanoTime();
        dialled = heard;
    }

    @Override
    public int read(byte[] buffer) throws IOException {
        int count = port.read(buffer);
        if (count == 0 && watching) {
            count = whileSilent(buffer);
        }
        if (count > 0) {
            heard = System.nanoTime();
            delivered = true;
            dropSpare();
        }
        return count;
    }

    private int whileSilent(byte[] buffer) throws IOException {
        long silence = System.nanoTime() - heard;
        if (!device.equals(device())) {
            throw new IOException("the device is gone, or another has taken its name. Check the cable");
        }
        boolean redials = address instanceof TcpAddress && listensOnly;
        if (silence > Math.max(patience, delivered && !redials ? 0 : LONG_PATIENCE)) {
            throw new Silence();
        }
        return redials && silence > patience ? readSpare(buffer) : 0;
    }

    // A stalled connection still holds its data, so it is given up only once a second one delivers.
    private int readSpare(byte[] buffer) {
        try {
            if (spare == null) {
                dialled = System.nanoTime();
                spare = address.open();
            }
            int count = spare.read(buffer);
            if (count > 0) {
                Port old = port;
                port = spare;
                spare = old;
                restarted.run();
            } else if (System.nanoTime() - dialled > patience) {
                dropSpare();
            }
            return count;
        } catch (IOException refused) {
            dropSpare();
            return 0;
        }
    }

    private void dropSpare() {
        if (spare != null) {
            Threads.close(spare);
            spare = null;
        }
    }

    // A replug makes a new device file, even under the old number.
    private String device() {
        if (!(address instanceof SerialAddress serial) || !serial.device().startsWith("/")) {
            return "";
        }
        try {
            return String.valueOf(
                    Files.readAttributes(Path.of(serial.device()), java.nio.file.attribute.BasicFileAttributes.class)
                            .fileKey());
        } catch (IOException e) {
            return "absent";
        }
    }

    @Override
    public OutputStream output() throws IOException {
        return port.output();
    }

    @Override
    public void close() throws IOException {
        dropSpare();
        port.close();
    }
}
