package org.fieldflux.publish.internal.outbox;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.fieldflux.publish.internal.DestinationStatus;
import org.fieldflux.publish.internal.Point;
import org.fieldflux.publish.internal.outbox.Troubles.DiskStep;

/** The outbox and the threads of one destination, so that a dead server holds up nothing but itself. */
public final class Courier implements AutoCloseable {

    // A point waits at most two looks, which leaves a fifth of the interval for the sync itself.
    private static final double LOOKS_PER_INTERVAL = 2.5;
    // Seldom, to spare flash memory; a crash repeats that minute of live points.
    private static final Duration CURSOR_INTERVAL = Duration.ofMinutes(1);
    private static final Duration LONGEST_GATHERING = Duration.ofSeconds(2);
    private static final Duration IDLE_CHECK = Duration.ofSeconds(5);
    private static final long GRACE_MILLIS = 750;

    private final Outbox outbox;
    private final Destination destination;
    private final Troubles troubles;
    private final long lookNanos;
    private final AtomicInteger awaiting = new AtomicInteger();
    private final Thread sender;
    private final Thread syncer;
    private final Object progress = new Object();
    private final AtomicBoolean closing = new AtomicBoolean();
    private final CountDownLatch stop = new CountDownLatch(1);

    private Courier(Outbox outbox, Destination destination, Duration syncInterval) {
        lookNanos = (long) (syncInterval.toNanos() / LOOKS_PER_INTERVAL);
        this.outbox = outbox;
        this.destination = destination;
        troubles = new Troubles(destination.name(), outbox.directory());
        sender = new Thread(this::deliver, "publish-" + destination.name());
        syncer = new Thread(this::syncRegularly, "outbox-" + destination.name());
        sender.setDaemon(true);
        syncer.setDaemon(true);
    }

    public static Courier open(Path directory, Destination destination, Duration syncInterval) throws IOException {
        return new Courier(Outbox.open(directory), destination, syncInterval);
    }

    /** Reads the undelivered fluxes in a courier's folder, which another program may have open. */
    public static void inspectFluxes(Path directory, Consumer<Point> waiting) throws IOException {
        Outbox.inspectFluxes(directory, waiting);
    }

    public void start() {
        sender.start();
        syncer.start();
    }

    /** If this throws, the fluxes must be offered again. The other points are then sent from memory. */
    public void accept(List<Point> points) throws IOException {
        requireOpen();
        try {
            append(points);
        } catch (IOException e) {
            troubles.shed(outbox.hold(
                    points.stream().filter(point -> !Outbox.isFlux(point)).toList()));
            throw e;
        } finally {
            announce();
        }
    }

    /** Returns only once a power cut cannot take the points: they are synced or, if the disk fails, delivered. */
    public void secure(List<Point> points, Duration patience) throws IOException {
        requireOpen();
        try {
            append(points);
            outbox.monitoring().sync();
        } catch (IOException e) {
            // Behind a backlog they could be overwritten by their own earlier versions.
            if (!awaitEmpty(System.nanoTime() + patience.toNanos())
                    || outbox.hold(points) > 0
                    || !awaitEmpty(System.nanoTime() + patience.toNanos())) {
                throw e;
            }
        } finally {
            announce();
        }
    }

    private void requireOpen() throws IOException {
        if (closing.get()) {
            throw new IOException("the outbox " + outbox.directory() + " is closed");
        }
    }

    private void append(List<Point> points) throws IOException {
        try {
            outbox.append(points);
            troubles.diskWorks(DiskStep.APPEND);
        } catch (IOException e) {
            troubles.diskFailed(DiskStep.APPEND, e);
            throw e;
        }
    }

    /** Deletes the oldest segments of live and health points until about this much is free, and returns the bytes. */
    public long shed(long bytes) {
        long freed = 0;
        long points = 0;
        try {
            DiskQueue.Shed shed;
            while (freed < bytes && (shed = outbox.monitoring().shed()) != null) {
                freed += shed.bytes();
                points += shed.points();
            }
            outbox.saveCursors();
        } catch (IOException e) {
            troubles.diskFailed(DiskStep.TIDY, e);
        }
        troubles.shed(points);
        announce();
        return freed;
    }

    public DestinationStatus status() {
        return troubles.status(outbox.backlog());
    }

    /** Whether the outbox became empty before the deadline, which is on the scale of {@link System#nanoTime}. */
    public boolean awaitEmpty(long deadline) {
        awaiting.incrementAndGet();
        announce();
        try {
            return await(() -> outbox.backlog() == 0, deadline);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        } finally {
            awaiting.decrementAndGet();
        }
    }

    private void deliver() {
        Delivery delivery = new Delivery(outbox, destination, troubles);
        try {
            while (!closing.get()) {
                Duration pause = delivery.attempt();
                announce();
                if (!stop.await(pause.toNanos(), NANOSECONDS) && pause.isZero() && !isHurried()) {
                    gather();
                    delivery.startRound();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            destination.disconnect();
            if (!closing.get()) {
                troubles.deliveryFailed("Delivery to " + destination.name()
                        + " has stopped on an error. Points wait in the outbox; restart fieldflux.");
            }
        }
    }

    private boolean isHurried() {
        return outbox.isPressing() || (awaiting.get() > 0 && outbox.backlog() > 0);
    }

    // Live points go out a few at a time, yet soon enough to need no sync.
    private void gather() throws InterruptedException {
        await(this::isHurried, System.nanoTime() + Math.min(LONGEST_GATHERING.toNanos(), lookNanos * 3 / 4));
        await(() -> outbox.backlog() > 0, System.nanoTime() + IDLE_CHECK.toNanos());
    }

    private void syncRegularly() {
        try {
            long cursorsDue = System.nanoTime();
            while (!stop.await(lookNanos, NANOSECONDS)) {
                try {
                    outbox.monitoring().syncWaiting();
                    if (System.nanoTime() - cursorsDue >= 0) {
                        cursorsDue = System.nanoTime() + CURSOR_INTERVAL.toNanos();
                        outbox.saveCursors();
                        troubles.diskWorks(DiskStep.TIDY);
                    }
                    troubles.diskWorks(DiskStep.SYNC);
                } catch (IOException e) {
                    troubles.diskFailed(DiskStep.SYNC, e);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean await(BooleanSupplier condition, long deadline) throws InterruptedException {
        synchronized (progress) {
            while (!condition.getAsBoolean()) {
                long left = deadline - System.nanoTime();
                if (left <= 0 || closing.get()) {
                    return false;
                }
                NANOSECONDS.timedWait(progress, left);
            }
            return true;
        }
    }

    private void announce() {
        synchronized (progress) {
            progress.notifyAll();
        }
    }

    @Override
    public void close() {
        if (closing.getAndSet(true)) {
            return;
        }
        stop.countDown();
        announce();
        // A batch on its way gets a moment to be confirmed, or it would be sent again at the next start.
        if (!senderEnds()) {
            troubles.expectAbort();
            sender.interrupt();
            destination.abort();
            senderEnds();
        }
        try {
            outbox.close();
        } catch (IOException e) {
            troubles.diskFailed(DiskStep.SYNC, e);
        }
    }

    private boolean senderEnds() {
        try {
            sender.join(GRACE_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return !sender.isAlive();
    }
}
