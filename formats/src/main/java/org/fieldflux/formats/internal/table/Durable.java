package org.fieldflux.formats.internal.table;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Makes names survive a power cut. A new or renamed file is on the disk only once its folder is synced too. */
public final class Durable {

    private Durable() {}

    /** Creates a folder and those above it, each synced into its parent. */
    public static Path createFolders(Path folder) throws IOException {
        Path parent = folder.toAbsolutePath().getParent();
        if (parent != null && !Files.isDirectory(folder)) {
            createFolders(parent);
            Files.createDirectories(folder);
            syncFolder(parent);
        }
        return folder;
    }

    /** Renames a file whose content is already synced, in place of any other of that name. */
    public static void rename(Path from, Path to) throws IOException {
        Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
        syncFolder(to.toAbsolutePath().resolveSibling(""));
    }

    public static void syncFolder(Path folder) {
        try (FileChannel channel = FileChannel.open(folder)) {
            channel.force(true);
        } catch (IOException notPossibleHere) {
            // Windows and some network file systems cannot sync a folder, and keep names in their own journal.
        }
    }
}
