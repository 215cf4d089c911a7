package org.fieldflux.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A computer for a program under test, whose clock can be set, whose ports can hang, and whose power can be cut. It
 * works through the preloaded library faults.c, so nothing outside that program is touched.
 */
public final class FaultyComputer {

    private final Path control;
    private final Path synced;
    private final java.nio.MappedByteBuffer clock;
    private int boots;

    /** Keeps its own files in this folder. It has been running for a month, and its clock is right. */
    public FaultyComputer(Path folder) throws IOException, InterruptedException {
        control = Files.createDirectories(folder).toAbsolutePath();
        synced = control.resolve("synced");
        try (InputStream source = requireNonNull(FaultyComputer.class.getResourceAsStream("faults.c"))) {
            Files.copy(source, control.resolve("faults.c"));
        }
        boolean built;
        try {
            built = new ProcessBuilder("gcc", "-shared", "-fPIC", "-O1", "-o", "faults.so", "faults.c", "-ldl")
                            .directory(control.toFile())
                            .inheritIO()
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException e) {
            built = false;
        }
        Needs.require(built, "gcc on Linux is needed to simulate a faulty computer");
        try (FileChannel file = FileChannel.open(
                control.resolve("clock"),
                StandardOpenOption.CREATE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE)) {
            clock = file.map(FileChannel.MapMode.READ_WRITE, 0, Long.BYTES);
        }
        boot(Duration.ofDays(30));
    }

    /** What puts a program on this computer. */
    public Map<String, String> environment() {
        return Map.of("LD_PRELOAD", control.resolve("faults.so").toString(), "FAULTS", control.toString());
    }

    /** Makes it a computer that started this long ago. */
    public void boot(Duration ago) throws IOException {
        long uptime = (long)
                Double.parseDouble(Files.readString(Path.of("/proc/uptime")).split(" ", 2)[0]);
        Files.writeString(control.resolve("boot"), "boot-" + ++boots + " " + (uptime - ago.toSeconds()));
    }

    /** Sets its clock this far ahead of the true time. */
    public void setClock(Duration ahead) {
        clock.order(ByteOrder.nativeOrder()).putLong(0, TimeUnit.MICROSECONDS.convert(ahead));
    }

    /** From now on, closing a pseudo-terminal never returns. */
    public void hangOnClose() throws IOException {
        Files.createFile(control.resolve("hang"));
    }

    public boolean hasHung() {
        return Files.exists(control.resolve("hung"));
    }

    /** Takes this folder as being safe on the disk, and follows what the next program syncs in it. */
    public void watchDisk(Path root) throws IOException {
        delete(synced);
        Files.createDirectories(synced);
        try (Stream<Path> all = Files.walk(root)) {
            for (Path path : all.toList()) {
                Path kept = synced.resolve(inode(path));
                if (Files.isDirectory(path)) {
                    StringBuilder listing = new StringBuilder();
                    for (File child : requireNonNull(path.toFile().listFiles())) {
                        listing.append(child.isDirectory() ? "d " : "f ")
                                .append(inode(child.toPath()))
                                .append(' ')
                                .append(child.getName())
                                .append('\n');
                    }
                    Files.writeString(kept, listing);
                } else {
                    Files.copy(path, kept);
                    Files.createLink(synced.resolve("pin-" + inode(path)), path);
                }
            }
        }
    }

    /** Leaves only what was synced: a file's bytes by a sync of the file, and its name by one of its folder. Kill the program first. */
    public void cutPower(Path root) throws IOException {
        String top = inode(root);
        delete(root);
        restore(top, root);
    }

    /** The new names of files that were renamed before all their bytes were synced. */
    public List<String> unsyncedRenames() throws IOException {
        Path log = control.resolve("unsynced-renames");
        return Files.exists(log) ? Files.readAllLines(log) : List.of();
    }

    private void restore(String inode, Path folder) throws IOException {
        Files.createDirectory(folder);
        for (String line : new String(content(inode), UTF_8).lines().toList()) {
            String[] entry = line.split(" ", 3);
            if (entry[0].equals("d")) {
                restore(entry[1], folder.resolve(entry[2]));
            } else {
                Files.write(folder.resolve(entry[2]), content(entry[1]));
            }
        }
    }

    private byte[] content(String inode) throws IOException {
        return Files.exists(synced.resolve(inode)) ? Files.readAllBytes(synced.resolve(inode)) : new byte[0];
    }

    private static String inode(Path path) throws IOException {
        return Files.getAttribute(path, "unix:ino").toString();
    }

    private static void delete(Path root) throws IOException {
        if (Files.exists(root)) {
            try (Stream<Path> all = Files.walk(root)) {
                for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }
}
