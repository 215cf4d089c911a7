package org.fieldflux.publish.internal.outbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps what cannot be delivered, under a comment with the reason. */
public final class RejectedFile {

    private static final Logger LOG = LoggerFactory.getLogger(RejectedFile.class);

    private final Path file;

    public RejectedFile(Path directory) {
        file = directory.resolve("rejected.txt");
    }

    /** Returns where the lines are now: in the log if the disk fails, which must not block what comes after them. */
    public String add(String reason, List<String> lines) {
        String text = "# " + reason + "\n" + String.join("\n", lines) + "\n";
        try {
            Disk.append(file, text.getBytes(UTF_8));
            return file.toString();
        } catch (IOException e) {
            LOG.error("{} cannot be written ({}), so this is its only record:\n{}", file, e.getMessage(), text);
            return "the log";
        }
    }
}
