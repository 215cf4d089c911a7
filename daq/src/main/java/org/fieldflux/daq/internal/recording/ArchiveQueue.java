package org.fieldflux.daq.internal.recording;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.fieldflux.daq.internal.archive.Appender;
import org.fieldflux.daq.internal.archive.Entry;
import org.fieldflux.daq.internal.archive.Era;
import org.fieldflux.daq.internal.clock.StationClock;
import org.fieldflux.formats.internal.text.IoErrors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stands between the ports and the disk, so that a slow or full disk never holds up a reader. */
final class ArchiveQueue implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(ArchiveQueue.class);

    private static final long BATCH_MILLIS = 250;
    // Some twenty minutes of a sonic and an analyser at 20 Hz, counting what the objects take.
    private static final long MOST_BYTES_HELD = 16 << 20;
    private static final int BYTES_PER_ENTRY = 120;

    private final StationClock clock;
    private final long syncMillis;
    private final List<Lane> lanes = new ArrayList<>();
    private final Object disk = new Object();
    private final CountDownLatch closed = new CountDownLatch(1);
    private long held;
    private long lostInAll;
    private volatile long lastRound = System.nanoTime();
    private volatile long lastSync = lastRound;
    private volatile @Nullable String writeProblem;
    private volatile @Nullable String syncProblem;

    /** One instrument's way to the disk. */
    final class Lane implements EntryLog {
        private final Appender appender;
        private final List<Entry> arrived = new ArrayList<>();
        private final Deque<Entry> writing = new ArrayDeque<>();
        private @Nullable Era era;
        private long lost;

        private Lane(Appender appender) {
            this.appender = appender;
        }

        /** Stamps and queues in one step, so that a flush cannot miss an entry with an earlier time. */
        @Override
        public Entry add(Entry.Type type, byte[] payload) {
            synchronized (ArchiveQueue.this) {
                StationClock.Reading now = clock.read();
                Entry entry = new Entry(type, now.time(), ByteBuffer.wrap(payload));
                if (held + weight(entry) > MOST_BYTES_HELD) {
                    lost += payload.length;
                    lostInAll += payload.length;
                    return entry;
                }
                if (!now.era().equals(era)) {
                    era = now.era();
                    hold(Entry.text(Entry.Type.ERA, entry.time(), era.text()));
                }
                if (lost > 0) {
                    hold(Entry.text(Entry.Type.LOST, entry.time(), lost + " bytes were lost while the disk took none"));
                    lost = 0;
                }
                hold(entry);
                return entry;
            }
        }

        private void hold(Entry entry) {
            arrived.add(entry);
            held += weight(entry);
        }
    }

    ArchiveQueue(StationClock clock, Duration syncInterval) {
        this.clock = clock;
        syncMillis = syncInterval.toMillis();
    }

    /** Call before {@link #start}. */
    Lane lane(Appender appender) {
        Lane lane = new Lane(appender);
        lanes.add(lane);
        return lane;
    }

    void start() {
        Threads.start("archive", () -> repeat(BATCH_MILLIS, this::flush));
        // Each sync begins with a flush and a little early, so that no byte waits longer than the interval.
        Threads.start("archive sync", () -> repeat(syncMillis * 9 / 10, this::sync));
    }

    Optional<String> problem() {
        if (stall().compareTo(Duration.ofMinutes(1)) > 0) {
            return Optional.of("the disk has not answered for " + stall().toSeconds()
                    + " s. Data are held in memory until that is full.");
        }
        return Optional.ofNullable(writeProblem).or(() -> Optional.ofNullable(syncProblem));
    }

    /** Bytes that found no room, since the start. */
    synchronized long lost() {
        return lostInAll;
    }

    /** How long overdue the next write or sync is. Both come round even while the disk refuses. */
    Duration stall() {
        long now = System.nanoTime();
        return Duration.ofNanos(Math.max(now - lastRound, now - lastSync - TimeUnit.MILLISECONDS.toNanos(syncMillis)));
    }

    private void repeat(long millis, Runnable job) {
        try {
            long took = 0;
            while (!closed.await(millis - took, TimeUnit.MILLISECONDS)) {
                long start = System.nanoTime();
                job.run();
                took = Math.min(millis / 2, TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Writes all that has arrived; false if the disk refuses. */
    boolean flush() {
        synchronized (disk) {
            String failure = null;
            for (Lane lane : lanes) {
                try {
                    write(lane);
                } catch (IOException | RuntimeException | OutOfMemoryError e) {
                    failure = "the archive cannot be written: " + describe(e)
                            + ". Data are held in memory until that is full.";
                }
            }
            report(writeProblem, failure);
            writeProblem = failure;
            lastRound = System.nanoTime();
            return failure == null;
        }
    }

    private void write(Lane lane) throws IOException {
        StationClock.Reading now;
        boolean sameEra;
        synchronized (this) {
            now = clock.read();
            sameEra = now.era().equals(lane.era);
            lane.writing.addAll(lane.arrived);
            lane.arrived.clear();
        }
        long before = weight(lane.writing);
        try {
            lane.appender.append(lane.writing);
        } finally {
            long written = before - weight(lane.writing);
            synchronized (this) {
                held -= written;
            }
        }
        // A silent instrument's file must end too, or it could be neither compressed nor moved.
        lane.appender.endFileBefore(sameEra ? now.time() : Long.MAX_VALUE);
    }

    private boolean sync() {
        boolean written = flush();
        String failure = null;
        for (Lane lane : lanes) {
            try {
                lane.appender.sync();
            } catch (IOException | RuntimeException | OutOfMemoryError e) {
                failure = "the archive cannot be synced: " + describe(e) + ". Check the disk.";
            }
        }
        try {
            clock.save();
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            failure = "the clock's journal cannot be written: " + describe(e) + ". Check the disk.";
        }
        report(syncProblem, failure);
        syncProblem = failure;
        lastSync = System.nanoTime();
        return written && failure == null;
    }

    private static String describe(Throwable failure) {
        return failure instanceof IOException io ? IoErrors.describe(io) : failure.toString();
    }

    private static void report(@Nullable String before, @Nullable String now) {
        if (now != null && before == null) {
            LOG.error("{}", now);
        } else if (now == null && before != null) {
            LOG.info("the archive can be written again");
        }
    }

    private static long weight(Deque<Entry> entries) {
        long sum = 0;
        for (Entry entry : entries) {
            sum += weight(entry);
        }
        return sum;
    }

    private static long weight(Entry entry) {
        return (long) BYTES_PER_ENTRY + entry.payload().remaining();
    }

    @Override
    public void close() throws IOException {
        closed.countDown();
        boolean whole = sync();
        synchronized (disk) {
            for (Lane lane : lanes) {
                lane.appender.close();
            }
        }
        if (!whole) {
            throw new IOException("the last data could not be written to the archive");
        }
    }
}
