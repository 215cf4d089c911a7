package org.fieldflux.daq.internal.archive;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/** The standing records and the latest time in part of an archive file. What cannot be read is left to a replay to report. */
final class FileSummary implements RecordScanner.Sink {

    private static final int SMALL_WINDOW = 4096;

    private final Map<Entry.Type, Entry> standing = new EnumMap<>(Entry.Type.class);
    private final boolean startOnly;
    private boolean damaged;
    private long latest = Long.MIN_VALUE;

    private interface Reading {
        void of(RecordScanner scanner, FileSummary summary) throws IOException;
    }

    private FileSummary(boolean startOnly) {
        this.startOnly = startOnly;
    }

    /** Its description and era, which lie in its first few kilobytes unless the description is very long. */
    static FileSummary ofStart(Path file) {
        Reading start = (scanner, summary) -> scanner.scan(Long.MIN_VALUE, Long.MAX_VALUE, summary);
        FileSummary quick = new FileSummary(true).read(file, SMALL_WINDOW, start);
        return quick.damaged ? new FileSummary(true).read(file, RecordScanner.WINDOW, start) : quick;
    }

    static FileSummary ofEnd(Path file) {
        return new FileSummary(false).read(file, RecordScanner.WINDOW, RecordScanner::scanEnd);
    }

    /** Unpacks nothing, so its latest time is not the file's. */
    static FileSummary ofAll(Path file) {
        return new FileSummary(false)
                .read(
                        file,
                        RecordScanner.WINDOW,
                        (scanner, summary) -> scanner.scan(Long.MAX_VALUE, Long.MIN_VALUE, summary));
    }

    private FileSummary read(Path file, int window, Reading reading) {
        try (RecordScanner scanner = new RecordScanner(file, window)) {
            reading.of(scanner, this);
            return this;
        } catch (IOException e) {
            return new FileSummary(startOnly);
        }
    }

    Optional<Entry> standing(Entry.Type type) {
        return Optional.ofNullable(standing.get(type));
    }

    long latest() {
        return latest;
    }

    @Override
    public boolean record(int code, long time, ByteBuffer payload) {
        latest = time;
        Entry.Type type = Entry.Type.of(code);
        if (type == null || !type.isStanding()) {
            return !startOnly;
        }
        standing.put(type, new Entry(type, time, payload).copyAt(time));
        return !startOnly || type != Entry.Type.ERA;
    }

    @Override
    public void damage(long offset, long length) {
        damaged = true;
    }
}
