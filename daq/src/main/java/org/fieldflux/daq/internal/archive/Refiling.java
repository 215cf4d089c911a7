package org.fieldflux.daq.internal.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fieldflux.core.internal.time.Micros;
import org.fieldflux.formats.internal.table.Durable;
import org.jspecify.annotations.Nullable;

/**
 * Moves an era's records to their true times. Each new file says by how much, so the old times can be had back, and
 * is on the disk before the old one goes. If it is cut short, it can be run again.
 */
public final class Refiling {

    private final Era era;
    private final Path folder;
    private final Map<Integer, Entry> standing = new TreeMap<>();
    private @Nullable PackedFile packed;
    private Instant start = Instant.EPOCH;
    private long limit;

    private Refiling(Era era, Path folder) {
        this.era = era;
        this.folder = folder;
    }

    /** Moves a waiting era by its shift. Returns false if one of its files is still being written. */
    public static boolean move(ArchiveLock lock, Era era) throws IOException {
        Archive archive = lock.archive();
        long least = new EraJournal(archive).formerShifts(era).min().orElse(0);
        Instant earliest = Micros.toInstant(era.start() + least).minusSeconds(1);
        Archive undated = archive.undated(era.number());
        for (Path folder : Stream.concat(undated.folders().stream(), archive.folders().stream())
                .toList()) {
            Instant follows = Instant.MIN;
            Era before = era;
            for (ArchiveFile file : Archive.files(folder, earliest, Instant.MAX)) {
                // One that has lost the record of its era is known by its folder, or by the file that it follows.
                Optional<Era> named = file.era();
                Era filed = named.isPresent()
                        ? named.filter(era::isSame).orElse(era)
                        : folder.startsWith(undated.directory())
                                ? era.withShift(0)
                                : file.start().equals(follows) ? before : era;
                follows = file.limit();
                before = filed;
                if (filed.shift() != era.shift()) {
                    if (lock.isOpen(file)) {
                        return false;
                    }
                    new Refiling(era, archive.directory().resolve("raw").resolve(folder.getFileName()))
                            .move(file, era.shift() - filed.shift());
                    lock.delete(file.path());
                }
            }
        }
        return true;
    }

    private void move(ArchiveFile file, long shift) throws IOException {
        if (file.era().isEmpty()) {
            standing.put(Entry.Type.ERA.code, Entry.text(Entry.Type.ERA, 0, era.text()));
        }
        try (RecordScanner scanner = new RecordScanner(file.path())) {
            scanner.scan(Long.MIN_VALUE, Long.MAX_VALUE, new RecordScanner.Sink() {
                private long latest = Micros.of(file.start()) + shift;

                @Override
                public boolean record(int code, long time, ByteBuffer payload) throws IOException {
                    latest = time + shift;
                    Entry.Type type = Entry.Type.of(code);
                    ByteBuffer content = type == Entry.Type.ERA ? UTF_8.encode(era.text()) : payload;
                    fileFor(latest).add(code, latest, content);
                    if (type != null && type.isStanding()) {
                        standing.put(code, new Entry(type, latest, content).copyAt(latest));
                    }
                    return true;
                }

                @Override
                public void damage(long offset, long length) throws IOException {
                    fileFor(latest).addDamage(scanner, offset, length);
                }
            });
            finish();
        } finally {
            if (packed != null) {
                packed.close();
            }
        }
    }

    private PackedFile fileFor(long time) throws IOException {
        if (packed == null || time >= limit) {
            finish();
            start = Micros.toInstant(time);
            ArchiveFile name = ArchiveFile.in(folder, start, 0);
            limit = Micros.of(name.limit());
            packed = new PackedFile(name.path().resolveSibling(""));
            for (Entry entry : standing.values()) {
                packed.add(entry.type().code, time, entry.payload());
            }
        }
        return packed;
    }

    private void finish() throws IOException {
        if (packed == null) {
            return;
        }
        try (PackedFile whole = packed) {
            packed = null;
            Path partial = whole.finish();
            Path target = ArchiveFile.in(folder, start, 0).path();
            // An equal file is what an earlier attempt left.
            for (int sequence = 1; Files.exists(target) && Files.mismatch(target, partial) >= 0; sequence++) {
                target = ArchiveFile.in(folder, start, sequence).path();
            }
            Durable.rename(partial, target);
        }
    }
}
