package org.fieldflux.app.internal.daemon;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.fieldflux.formats.internal.text.IoErrors;
import org.fieldflux.publish.internal.DestinationStatus;
import org.fieldflux.publish.internal.Point;
import org.fieldflux.publish.internal.Publisher;
import org.jspecify.annotations.Nullable;

/** The daemon's publisher. An outbox that cannot be opened, as on a full disk, is tried again until it can. */
final class Outlet implements AutoCloseable {

    private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final Opening opening;
    private @Nullable Publisher publisher;
    private String failure = "";
    private long due = System.nanoTime();
    private boolean closed;

    interface Opening {
        Publisher open() throws IOException;
    }

    Outlet(Opening opening) {
        this.opening = opening;
    }

    private synchronized Optional<Publisher> opened() {
        if (publisher == null && !closed && System.nanoTime() - due >= 0) {
            try {
                publisher = opening.open();
            } catch (IOException e) {
                failure = IoErrors.describe(e);
                due = System.nanoTime() + RETRY_NANOS;
            }
        }
        return Optional.ofNullable(publisher);
    }

    void publish(List<Point> points) throws IOException {
        opened().orElseThrow(() -> new IOException("the outbox cannot be opened: " + failure))
                .publish(points);
    }

    List<DestinationStatus> status() {
        return opened().map(Publisher::status).orElse(List.of());
    }

    /** Gives up the oldest live and health points, to free about so many bytes. */
    void shed(long bytes) {
        opened().ifPresent(open -> open.shed(bytes));
    }

    boolean awaitDelivery(Duration patience) {
        return opened().filter(open -> open.awaitDelivery(patience)).isPresent();
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (publisher != null) {
            publisher.close();
        }
    }
}
