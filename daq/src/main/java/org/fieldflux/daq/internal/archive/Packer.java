package org.fieldflux.daq.internal.archive;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.fieldflux.formats.internal.table.Durable;
import org.fieldflux.formats.internal.text.IoErrors;

/** Compresses an archive's closed files in place, the newest first. */
public final class Packer {

    private final ArchiveLock lock;
    // Days that have ended and are all compressed, so that a year's archive is looked through only once.
    private final Set<Path> finished = new HashSet<>();
    private final Set<Path> unreadable = new HashSet<>();

    public Packer(ArchiveLock lock) {
        this.lock = lock;
    }

    /** Compresses one file, and returns false if none was left. */
    public boolean packNext(Instant now) throws IOException {
        LocalDate today = LocalDate.ofInstant(now, ZoneOffset.UTC);
        for (Path folder : lock.archive().foldersWithUndated()) {
            List<LocalDate> days = Archive.days(folder);
            for (int i = days.size() - 1; i >= 0; i--) {
                Path day = folder.resolve(days.get(i).toString());
                if (finished.contains(day)) {
                    continue;
                }
                List<ArchiveFile> files = Archive.files(folder, days.get(i));
                boolean closed = files.stream().noneMatch(lock::isOpen);
                for (ArchiveFile file : files) {
                    if (!lock.isOpen(file) && !unreadable.contains(file.path()) && pack(file)) {
                        return true;
                    }
                }
                if (closed && days.get(i).isBefore(today) && i < days.size() - 1) {
                    finished.add(day);
                }
            }
        }
        return false;
    }

    private boolean pack(ArchiveFile file) throws IOException {
        if (file.isPacked()) {
            return false;
        }
        try (PackedFile packed = new PackedFile(file.path().resolveSibling(""))) {
            try (RecordScanner scanner = new RecordScanner(file.path())) {
                scanner.scan(Long.MIN_VALUE, Long.MAX_VALUE, new RecordScanner.Sink() {
                    @Override
                    public boolean record(int type, long time, ByteBuffer payload) throws IOException {
                        packed.add(type, time, payload);
                        return true;
                    }

                    @Override
                    public void damage(long offset, long length) throws IOException {
                        packed.addDamage(scanner, offset, length);
                    }
                });
            }
            Durable.rename(packed.finish(), file.path());
            return true;
        } catch (IOException e) {
            // With room to spare the file itself is at fault, and must not hold up the others.
            if (lock.archive().freeBytes() > 2 * Files.size(file.path()) + (1 << 20)) {
                unreadable.add(file.path());
            }
            throw new IOException(file.path() + ": " + IoErrors.cause(e), e);
        }
    }
}
