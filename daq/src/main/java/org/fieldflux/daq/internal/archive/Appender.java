package org.fieldflux.daq.internal.archive;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fieldflux.core.internal.time.Micros;
import org.fieldflux.formats.internal.table.Durable;
import org.jspecify.annotations.Nullable;

/**
 * Writes one instrument's files. It never opens a file that exists. One thread appends while another may sync, so that
 * a slow disk keeps no bytes from the operating system.
 */
public final class Appender implements Closeable {

    private static final long LARGEST_FILE = 1 << 24;
    private static final int BATCH_BYTES = 1 << 16;

    private final Archive archive;
    private final String instrument;
    private final Set<Path> open;
    private final Map<Entry.Type, Entry> standing = new EnumMap<>(Entry.Type.class);
    private final java.util.Queue<Recording> unclosed = new java.util.concurrent.ConcurrentLinkedQueue<>();
    private @Nullable Recording current;

    private static final class Recording {
        final ArchiveFile file;
        final FileChannel channel;
        final long limit;
        long latest;
        volatile long size;
        volatile boolean finished;
        // Belongs to the thread that syncs.
        long synced;

        Recording(ArchiveFile file, FileChannel channel, long time) {
            this.file = file;
            this.channel = channel;
            limit = Micros.of(file.limit());
            latest = time;
        }

        // A clock that went back starts a new file too, so that time never runs backward within one.
        boolean takes(long time) {
            return !finished && time >= latest && time < limit && size < LARGEST_FILE;
        }
    }

    /** Keeps the files that it has not closed yet in {@code open}. */
    Appender(Archive archive, String instrument, String description, Set<Path> open) {
        this.archive = archive;
        this.instrument = instrument;
        this.open = open;
        standing.put(Entry.Type.DESCRIPTION, Entry.text(Entry.Type.DESCRIPTION, 0, description));
    }

    /**
     * Hands the entries to the operating system, and takes each off the queue once that has it whole. After a failure
     * the rest can be tried again.
     */
    public void append(Deque<Entry> entries) throws IOException {
        while (!entries.isEmpty()) {
            Entry first = entries.getFirst();
            if (first.type() == Entry.Type.ERA) {
                endFile();
                standing.put(first.type(), entries.removeFirst());
                continue;
            }
            Recording file = current != null && current.takes(first.time()) ? current : begin(first.time());
            ByteArrayOutputStream batch = new ByteArrayOutputStream();
            long latest = file.latest;
            int count = 0;
            for (Entry entry : entries) {
                if (count > 0
                        && (entry.time() < latest
                                || !file.takes(entry.time())
                                || entry.type() == Entry.Type.ERA
                                || batch.size() > BATCH_BYTES)) {
                    break;
                }
                latest = entry.time();
                batch.writeBytes(encode(entry, latest));
                count++;
            }
            write(file, batch.toByteArray());
            file.latest = latest;
            for (; count > 0; count--) {
                Entry written = entries.removeFirst();
                if (written.type().isStanding()) {
                    standing.put(written.type(), written);
                }
            }
        }
    }

    private static byte[] encode(Entry entry, long time) {
        return ArchiveFormat.PLAIN
                .encode(entry.type().code, time, entry.payload())
                .array();
    }

    // A write that fails is taken back, so that a full disk leaves no torn record.
    private static void write(Recording file, byte[] bytes) throws IOException {
        try {
            for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
                file.channel.write(rest);
            }
            file.size = file.channel.position();
        } catch (IOException e) {
            try {
                file.channel.truncate(file.size);
            } catch (IOException again) {
                file.finished = true;
            }
            throw e;
        }
    }

    private Recording begin(long time) throws IOException {
        endFile();
        Optional<Era> undated = Optional.ofNullable(standing.get(Entry.Type.ERA))
                .flatMap(entry -> Era.parse(entry.text()))
                .filter(era -> era.basis() == Era.Basis.UNSET);
        ArchiveFile name = ArchiveFile.unused(
                undated.map(era -> archive.undated(era.number()))
                        .orElse(archive)
                        .folderOf(instrument),
                Micros.toInstant(time));
        Durable.createFolders(name.path().resolveSibling(""));
        ByteArrayOutputStream head = new ByteArrayOutputStream();
        head.writeBytes(ArchiveFormat.PLAIN.header());
        standing.values().forEach(entry -> head.writeBytes(encode(entry, time)));
        open.add(name.path());
        Recording file = null;
        try {
            file = new Recording(
                    name, FileChannel.open(name.path(), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE), time);
            write(file, head.toByteArray());
        } catch (IOException e) {
            open.remove(name.path());
            // On a full disk each retry would leave another stub.
            if (file != null) {
                file.channel.close();
                Files.delete(name.path());
            }
            throw e;
        }
        unclosed.add(file);
        current = file;
        return file;
    }

    /** Has each file begin with this standing entry, until another of its type is appended. */
    public void carryOver(Entry entry) {
        standing.put(entry.type(), entry);
    }

    /** Lets the next sync close the file; what follows goes to another. */
    public void endFile() {
        if (current != null) {
            current.finished = true;
            current = null;
        }
    }

    /** Ends the file if nothing of this time could go into it. */
    public void endFileBefore(long time) {
        if (current != null && time >= current.limit) {
            endFile();
        }
    }

    /** Forces what has been appended onto the disk, and closes the files that have ended. */
    public synchronized void sync() throws IOException {
        for (Recording file : List.copyOf(unclosed)) {
            boolean finished = file.finished;
            long size = file.size;
            try {
                if (size > file.synced) {
                    file.channel.force(false);
                }
            } catch (IOException e) {
                // The system may have dropped what it could not write, and would not say so twice.
                file.finished = true;
                file.synced = size;
                throw e;
            }
            if (file.synced == 0) {
                Durable.syncFolder(file.file.path().resolveSibling(""));
            }
            file.synced = size;
            if (finished) {
                unclosed.remove(file);
                open.remove(file.file.path());
                file.channel.close();
            }
        }
    }

    @Override
    public void close() throws IOException {
        endFile();
        sync();
    }
}
