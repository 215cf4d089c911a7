package org.fieldflux.publish.internal.outbox;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fieldflux.publish.internal.outbox.Batch.Position;

/** The files of one queue. Each is named after its first point, so a backlog is counted without being read. */
final class Segments {

    // The version is in the name, where damage to the content cannot reach it.
    private static final Pattern NAME = Pattern.compile("(\\d{16})\\.v(\\d+)");

    private final Path directory;
    private final NavigableSet<Long> firsts = new TreeSet<>();

    Segments(Path directory) throws IOException {
        this.directory = directory;
        try (DirectoryStream<Path> files = Files.newDirectoryStream(directory)) {
            for (Path file : files) {
                Matcher name = NAME.matcher(file.getFileName().toString());
                if (!name.matches()) {
                    continue;
                }
                if (!name.group(2).equals("1")) {
                    throw new IOException(file + " was written by a later release of fieldflux."
                            + " Use that release, or move the outbox away to start with an empty one.");
                }
                firsts.add(Long.valueOf(name.group(1)));
            }
        }
    }

    Path file(long first) {
        return directory.resolve(String.format(Locale.ROOT, "%016d.v1", first));
    }

    void add(long first) {
        firsts.add(first);
    }

    /** The number of the oldest point on disk. */
    long start() {
        return firsts.isEmpty() ? 0 : firsts.first();
    }

    /** The number after the newest point on disk. A damaged line takes a number too, so that it is missed later. */
    long end() throws IOException {
        if (firsts.isEmpty()) {
            return 0;
        }
        long end = firsts.last();
        try (LineReader lines = new LineReader(file(end), 0)) {
            for (byte[] line = lines.next(); line != null; line = lines.next()) {
                Entry entry = Entry.fromLine(line);
                end = entry == null ? end + 1 : entry.number() + 1;
            }
        }
        return end;
    }

    /** Reads the points from a position up to a number. Gaps in their numbers are the points lost to damage. */
    Position read(Position from, long end, Consumer<Entry> entries) throws IOException {
        Position at = from;
        while (at.number() < end) {
            long stop = Math.min(end, Objects.requireNonNullElse(firsts.higher(at.number()), end));
            Long segment = firsts.floor(at.number());
            at = segment == null || Files.notExists(file(segment))
                    ? Position.at(stop)
                    : readWithin(segment, at, stop, entries);
        }
        return at;
    }

    private Position readWithin(long segment, Position from, long end, Consumer<Entry> entries) throws IOException {
        long offset = segment == from.segment() ? from.offset() : 0;
        try (LineReader lines = new LineReader(file(segment), offset)) {
            for (long next = from.number(); next < end; offset = lines.offset()) {
                byte[] line = lines.next();
                Entry entry = line == null ? null : Entry.fromLine(line);
                if (line == null || (entry != null && entry.number() >= end)) {
                    break;
                }
                if (entry != null && entry.number() >= next) {
                    entries.accept(entry);
                    next = entry.number() + 1;
                }
            }
        }
        return new Position(end, segment, offset);
    }

    /** A killed run leaves its last points and names in the system's cache alone. */
    void syncNewest() throws IOException {
        if (!firsts.isEmpty()) {
            Disk.append(file(firsts.last()), new byte[0]);
        }
    }

    boolean isEmpty() {
        return firsts.isEmpty();
    }

    long endOfOldest(long queueEnd) {
        return Objects.requireNonNullElse(firsts.higher(firsts.first()), queueEnd);
    }

    /** Whether a segment other than the newest holds only points before this number. */
    boolean anyBefore(long number) {
        return !firsts.isEmpty() && endOfOldest(Long.MAX_VALUE) <= number;
    }

    void deleteBefore(long number) throws IOException {
        while (anyBefore(number)) {
            deleteOldest();
        }
    }

    void deleteAll() throws IOException {
        while (!firsts.isEmpty()) {
            deleteOldest();
        }
    }

    /** Returns the bytes freed. */
    long deleteOldest() throws IOException {
        Path oldest = file(firsts.first());
        long bytes = oldest.toFile().length();
        Files.deleteIfExists(oldest);
        firsts.pollFirst();
        return bytes;
    }
}
