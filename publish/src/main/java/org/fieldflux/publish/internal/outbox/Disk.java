package org.fieldflux.publish.internal.outbox;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** File operations that outlast a power cut. Streams are used because an interrupt closes a channel. */
final class Disk {

    // Windows cannot open a directory to sync it.
    private static final boolean SYNCS_DIRECTORIES = File.separatorChar == '/';

    private Disk() {}

    /** Syncs the name even of a directory that exists, since the run that made it may have been killed. */
    static void createDirectories(Path directory) throws IOException {
        Path parent = directory.toAbsolutePath().getParent();
        if (parent != null && !Files.isDirectory(parent)) {
            createDirectories(parent);
        }
        Files.createDirectories(directory);
        syncEntry(directory);
    }

    static void append(Path file, byte[] bytes) throws IOException {
        write(file, bytes, true);
        syncEntry(file);
    }

    /** Leaves either the old content or the new. On a full disk it writes into the block that the old one has. */
    static void replace(Path file, byte[] bytes) throws IOException {
        Path temporary = file.resolveSibling(file.getFileName() + ".new");
        try {
            write(temporary, bytes, false);
        } catch (IOException e) {
            if (file.toFile().length() == 0) {
                throw e;
            }
            overwrite(file, bytes);
            return;
        }
        Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
        syncEntry(file);
    }

    private static void overwrite(Path file, byte[] bytes) throws IOException {
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            out.write(bytes);
            out.setLength(bytes.length);
            out.getFD().sync();
        }
    }

    private static void write(Path file, byte[] bytes, boolean append) throws IOException {
        try (FileOutputStream out = new FileOutputStream(file.toFile(), append)) {
            out.write(bytes);
            out.getFD().sync();
        }
    }

    /** Syncs the name of a file, without which its synced content can still vanish. */
    static void syncEntry(Path file) throws IOException {
        Path directory = file.toAbsolutePath().getParent();
        if (!SYNCS_DIRECTORIES || directory == null) {
            return;
        }
        boolean interrupted = Thread.interrupted();
        try (FileChannel channel = FileChannel.open(directory)) {
            channel.force(true);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
