package org.fieldflux.daq.internal.archive;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.fieldflux.core.InputException;
import org.fieldflux.formats.internal.table.AtomicFile;
import org.fieldflux.formats.internal.table.Durable;
import org.fieldflux.formats.internal.table.FileNames;
import org.fieldflux.formats.internal.text.TextInput;

/** The right to write to an archive, which one process has at a time. It ends with the process, however that ends. */
public final class ArchiveLock implements Closeable {

    private static final String LOCK = "lock";

    private final Archive archive;
    private final FileChannel channel;
    private final Set<Path> open = ConcurrentHashMap.newKeySet();

    public ArchiveLock(Archive archive) throws IOException {
        this.archive = archive;
        Durable.createFolders(archive.directory());
        channel = FileChannel.open(
                archive.directory().resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (!acquire(channel, false)) {
            channel.close();
            throw new InputException(
                    archive.directory(),
                    "another fieldflux is recording to this archive. Stop it, or give this station its own.");
        }
    }

    /** Whether another process is writing to this archive. */
    public static boolean isHeld(Archive archive) throws IOException {
        Path file = archive.directory().resolve(LOCK);
        if (!Files.exists(file)) {
            return false;
        }
        try (FileChannel channel = FileChannel.open(file)) {
            return !acquire(channel, true);
        }
    }

    private static boolean acquire(FileChannel channel, boolean shared) throws IOException {
        try {
            return channel.tryLock(0, Long.MAX_VALUE, shared) != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }

    /** Keeps the text of the settings with the time they took effect, unless they are those already in effect. */
    public void keepSettings(String text, Instant time) throws IOException {
        Path folder = Durable.createFolders(archive.directory().resolve("settings"));
        Optional<Path> latest = Archive.list(folder).stream()
                .filter(path -> path.toString().endsWith(".toml"))
                .max(Comparator.naturalOrder());
        if (latest.isPresent() && TextInput.read(latest.get()).equals(text)) {
            return;
        }
        Instant free = time;
        while (Files.exists(folder.resolve(FileNames.of(free) + ".toml"))) {
            free = free.plusSeconds(1);
        }
        AtomicFile.write(folder.resolve(FileNames.of(free) + ".toml"), text);
    }

    /** An appender for one instrument, which starts each file with this description. */
    public Appender appender(String instrument, String description) {
        return new Appender(archive, instrument, description, open);
    }

    public Archive archive() {
        return archive;
    }

    boolean isOpen(ArchiveFile file) {
        return open.contains(file.path());
    }

    /** Deletes a file, and the folders of past days or undated data that this leaves empty. */
    void delete(Path file) throws IOException {
        Files.deleteIfExists(file);
        Path folder = file.resolveSibling("");
        Path last = file.startsWith(archive.directory().resolve("undated"))
                ? archive.directory()
                : folder.resolveSibling("");
        for (;
                !folder.equals(last)
                        && Files.isDirectory(folder)
                        && Archive.list(folder).isEmpty();
                folder = folder.resolveSibling("")) {
            Files.delete(folder);
        }
        Durable.syncFolder(folder);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
