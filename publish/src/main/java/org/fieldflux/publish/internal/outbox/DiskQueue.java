package org.fieldflux.publish.internal.outbox;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.fieldflux.publish.internal.Point;
import org.fieldflux.publish.internal.outbox.Batch.Position;
import org.jspecify.annotations.Nullable;

/**
 * Points on disk, for many writers and one reader. They leave oldest first, but the newest may go ahead. No
 * clock is involved: age is the order of storing.
 */
final class DiskQueue implements Closeable {

    /** What deleting a segment freed, and how many undelivered points it cost. */
    record Shed(long bytes, long points) {}

    // Bounds the memory of versions at about 3 MB.
    static final int MOST_AHEAD = 30_000;

    private final Path directory;
    private final Segments segments;
    private final SegmentWriter writer;
    private final CursorFile cursorFile;
    private final Stretches ahead = new Stretches();
    private final Versions versions = new Versions();

    // Volatile so that they can be asked for while a slow disk holds the lock.
    private volatile long backlog;
    private volatile boolean behind;
    private Position cursor;
    private Position newest;
    private long endAtLastLook;
    private boolean versionsKnown;
    private boolean closed;

    DiskQueue(Path directory, long segmentBytes) throws IOException {
        Disk.createDirectories(directory);
        this.directory = directory;
        segments = new Segments(directory);
        cursorFile = new CursorFile(directory);
        cursor = Position.at(ahead.pass(cursorFile.load(ahead).orElse(segments.start())));
        newest = cursor;
        // A power cut can take points that were delivered but not synced; their numbers must not be used again.
        long end = Math.max(Math.max(cursor.number(), ahead.end()), segments.end());
        writer = new SegmentWriter(segments, segmentBytes, end);
        segments.syncNewest();
        count();
    }

    long backlog() {
        return backlog;
    }

    /** Whether points wait that newer ones have gone ahead of. */
    boolean isBehind() {
        return behind;
    }

    private void count() {
        behind = !ahead.isEmpty();
        backlog = undelivered(0, writer.end());
    }

    private long undelivered(long from, long end) {
        long first = Math.max(from, cursor.number());
        return Math.max(0, end - first) - ahead.countWithin(first, end);
    }

    synchronized void append(List<Point> points) throws IOException {
        requireOpen();
        try {
            writer.append(points);
        } finally {
            count();
        }
    }

    synchronized void sync() throws IOException {
        writer.sync();
    }

    /**
     * Syncs, and returns true, if a point has waited unsynced since the last call. One that a server has is not worth
     * wearing a card.
     */
    synchronized boolean syncWaiting() throws IOException {
        boolean waiting = undelivered(writer.synced(), endAtLastLook) > 0;
        endAtLastLook = writer.end();
        if (waiting) {
            writer.sync();
        }
        return waiting;
    }

    /** The oldest points, which stay in the queue until they are removed. */
    synchronized Batch peek(int limit) throws IOException {
        return read(cursor, Math.min(cursor.number() + limit, ahead.firstOr(writer.end())));
    }

    /** The newest points, as far as they are newer than all that went ahead before; else null. */
    synchronized @Nullable Batch peekNewest(int limit) throws IOException {
        long first = Math.max(writer.end() - limit, Math.max(cursor.number(), ahead.end()));
        if (first == writer.end() || isCrowded()) {
            return null;
        }
        return read((cursor.number() >= newest.number() ? cursor : newest).onTo(first), writer.end());
    }

    private boolean isCrowded() {
        return versions.size() >= MOST_AHEAD;
    }

    /** Lets further points go ahead, at the price that those before them are sent again in their turn. */
    synchronized void makeRoomAhead() {
        if (isCrowded()) {
            ahead.clear();
            versions.forgetUpTo(Long.MAX_VALUE);
            count();
        }
    }

    private Batch read(Position from, long end) throws IOException {
        requireOpen();
        learnVersions();
        List<Entry> entries = new ArrayList<>();
        Position after = segments.read(from, end, entries::add);
        Versions within = new Versions();
        entries.forEach(entry -> within.add(entry.point(), entry.number()));
        List<Point> points = entries.stream()
                .filter(entry -> !versions.supersede(entry) && !within.supersede(entry))
                .map(Entry::point)
                .toList();
        return new Batch(points, end - from.number() - entries.size(), from.number(), after, end < ahead.end());
    }

    // Not done on opening, which recording must not wait for.
    private void learnVersions() throws IOException {
        if (!versionsKnown) {
            for (Map.Entry<Long, Long> stretch : ahead.all().entrySet()) {
                segments.read(
                        Position.at(stretch.getKey()),
                        stretch.getValue(),
                        entry -> versions.add(entry.point(), entry.number()));
            }
            versionsKnown = true;
        }
    }

    /** Notes points that were delivered without having been stored, and so are newer than all in the queue. */
    synchronized void passedBy(List<Point> points) {
        if (backlog > 0) {
            points.forEach(point -> versions.add(point, writer.end()));
        }
    }

    /** Takes a delivered batch out. That holds even if this throws, as only the tidying of files can fail. */
    synchronized void remove(Batch batch) throws IOException {
        requireOpen();
        if (batch.first() > cursor.number()) {
            ahead.add(batch.first(), batch.after().number());
            batch.points().forEach(point -> versions.add(point, batch.first()));
            newest = batch.after();
            count();
        } else if (batch.after().number() > cursor.number()) {
            advance(batch.after());
        }
        if (batch.lost() > 0) {
            // The file being written may be the damaged one.
            writer.finish();
        }
        if (segments.anyBefore(cursor.number())) {
            try {
                saveCursor();
            } finally {
                segments.deleteBefore(cursor.number());
            }
        }
    }

    private void advance(Position to) {
        long next = ahead.pass(to.number());
        cursor = next == newest.number() ? newest : to.onTo(next);
        count();
        if (next > to.number() || backlog == 0) {
            versions.forgetUpTo(next);
        }
    }

    /** Deletes the oldest segment, delivered or not; null if there is none. Save the cursor afterwards. */
    synchronized @Nullable Shed shed() throws IOException {
        if (closed || segments.isEmpty()) {
            return null;
        }
        long end = segments.endOfOldest(writer.end());
        if (end == writer.end()) {
            writer.finish();
        }
        Shed shed = new Shed(segments.deleteOldest(), undelivered(0, end));
        if (end > cursor.number()) {
            advance(Position.at(end));
        }
        return shed;
    }

    synchronized void saveCursor() throws IOException {
        if (!closed) {
            cursorFile.save(cursor.number(), ahead);
        }
    }

    /** Reads the undelivered points of a queue that another program may have open, and changes nothing. */
    static void inspect(Path directory, Consumer<Point> waiting) throws IOException {
        Stretches ahead = new Stretches();
        OptionalLong cursor = new CursorFile(directory).load(ahead);
        Segments segments = new Segments(directory);
        segments.read(Position.at(cursor.orElse(segments.start())), segments.end(), entry -> {
            if (ahead.countWithin(entry.number(), entry.number() + 1) == 0) {
                waiting.accept(entry.point());
            }
        });
    }

    private void requireOpen() throws IOException {
        if (closed) {
            throw new IOException("the outbox " + directory + " is closed");
        }
    }

    @Override
    public synchronized void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        writer.finish();
        cursorFile.save(cursor.number(), ahead);
        if (backlog == 0) {
            segments.deleteAll();
        }
    }
}
