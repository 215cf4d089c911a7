package org.fieldflux.testkit;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;

/** A real file system that can be filled: a tmpfs in a mount namespace of its own, which ends with this object. */
public final class SmallDisk implements AutoCloseable {

    private final Process holder;
    private final Path root;

    public SmallDisk(Path mountPoint, int megabytes) throws IOException {
        String point = Files.createDirectories(mountPoint).toAbsolutePath().toString();
        holder = new ProcessBuilder(
                        "unshare",
                        "-rm",
                        "sh",
                        "-c",
                        "mount -t tmpfs -o size=$1m small \"$0\" && echo && read end",
                        point,
                        String.valueOf(megabytes))
                .start();
        Needs.require(holder.getInputStream().read() >= 0, "a small disk needs user and mount namespaces");
        root = Path.of("/proc/" + holder.pid() + "/root" + point);
    }

    /** The disk as all other programs see it. */
    public Path root() {
        return root;
    }

    /** What goes before a command that is to see the disk at its mount point. */
    public List<String> entrance() {
        return List.of(
                "nsenter", "--target", String.valueOf(holder.pid()), "--user", "--mount", "--preserve-credentials");
    }

    /** Takes all the room that there is. */
    public void fill() throws IOException {
        try (OutputStream out =
                Files.newOutputStream(root.resolve("filler"), StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
            while (root.toFile().getUsableSpace() > 0) {
                out.write(new byte[4096]);
            }
        } catch (IOException full) {
            if (!String.valueOf(full.getMessage()).contains("No space")) {
                throw full;
            }
        }
    }

    /** Gives back what {@link #fill} took. */
    public void free() throws IOException {
        Files.delete(root.resolve("filler"));
    }

    @Override
    public void close() {
        holder.destroyForcibly().onExit().join();
    }
}
