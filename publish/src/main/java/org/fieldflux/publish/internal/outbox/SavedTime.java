package org.fieldflux.publish.internal.outbox;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A time that outlasts a restart where the disk allows. */
public final class SavedTime {

    private static final Logger LOG = LoggerFactory.getLogger(SavedTime.class);

    private final Path file;

    public SavedTime(Path file) {
        this.file = file;
    }

    public Optional<Instant> load() {
        try (LineReader lines = new LineReader(file, 0)) {
            return Optional.ofNullable(lines.next())
                    .map(CheckedLine::decode)
                    .map(text -> Instant.ofEpochMilli(Long.parseLong(text)));
        } catch (IOException | NumberFormatException absentOrDamaged) {
            return Optional.empty();
        }
    }

    public void save(Instant time) {
        try {
            Disk.replace(file, CheckedLine.encode(Long.toString(time.toEpochMilli())));
        } catch (IOException e) {
            LOG.warn("{} cannot be written ({}). Check the disk.", file, e.getMessage());
        }
    }
}
