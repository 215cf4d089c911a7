package org.fieldflux.publish.internal.outbox;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import org.fieldflux.publish.internal.Point;
import org.jspecify.annotations.Nullable;

/** Adds points to the newest segment of a queue, and knows how far they are synced. */
final class SegmentWriter {

    private final Segments segments;
    private final long segmentBytes;

    // A file from an earlier run is never appended to, since its tail may be torn.
    private @Nullable RandomAccessFile file;
    private long length;
    private long end;
    private long synced;

    SegmentWriter(Segments segments, long segmentBytes, long end) {
        this.segments = segments;
        this.segmentBytes = segmentBytes;
        this.end = end;
        synced = end;
    }

    /** The number that the next point will get. */
    long end() {
        return end;
    }

    /** The number of the first point that a power cut could take. */
    long synced() {
        return synced;
    }

    /** If this fails, {@link #end} tells how many of the points were written. */
    void append(List<Point> points) throws IOException {
        int done = 0;
        while (done < points.size()) {
            RandomAccessFile segment = file != null && length < segmentBytes ? file : start();
            ByteArrayOutputStream lines = new ByteArrayOutputStream();
            long number = end;
            while (done < points.size() && length + lines.size() < segmentBytes) {
                lines.writeBytes(new Entry(number++, points.get(done++)).toLine());
            }
            write(segment, lines.toByteArray());
            end = number;
        }
    }

    private void write(RandomAccessFile segment, byte[] lines) throws IOException {
        try {
            segment.write(lines);
            length += lines.length;
        } catch (IOException e) {
            // Half a line would spoil the next one. If it cannot be cut off, the segment counts as full.
            long whole = length;
            length = segmentBytes;
            segment.setLength(whole);
            length = whole;
            throw e;
        }
    }

    private RandomAccessFile start() throws IOException {
        finish();
        Path path = segments.file(end);
        RandomAccessFile segment = new RandomAccessFile(path.toFile(), "rw");
        file = segment;
        length = segmentBytes;
        segments.add(end);
        segment.setLength(0);
        Disk.syncEntry(path);
        length = 0;
        return segment;
    }

    void sync() throws IOException {
        if (file != null && synced < end) {
            file.getFD().sync();
        }
        synced = end;
    }

    /** Syncs and closes the segment. The next point begins a new one. */
    void finish() throws IOException {
        RandomAccessFile segment = file;
        try (segment) {
            sync();
        } finally {
            file = null;
        }
    }
}
