package org.fieldflux.publish.internal.outbox;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Remembers what has been delivered. Losing it repeats points, in their order, and loses none. */
final class CursorFile {

    private static final Logger LOG = LoggerFactory.getLogger(CursorFile.class);
    private static final Pattern NUMBER = Pattern.compile("\\d{1,16}");
    private static final Pattern STRETCH = Pattern.compile("(\\d{1,16})-(\\d{1,16})");

    private final Path file;
    private byte[] saved = {};

    CursorFile(Path directory) {
        file = directory.resolve("cursor.v1");
    }

    /** Returns the number of the first undelivered point, and adds the stretches after it that were delivered. */
    OptionalLong load(Stretches ahead) throws IOException {
        if (Files.notExists(file)) {
            return OptionalLong.empty();
        }
        try (LineReader lines = new LineReader(file, 0)) {
            String cursor = text(lines.next());
            if (!NUMBER.matcher(cursor).matches()) {
                LOG.warn("{} is damaged, so some points may be delivered a second time.", file);
                return OptionalLong.empty();
            }
            STRETCH.matcher(text(lines.next()))
                    .results()
                    .forEach(found -> ahead.add(Long.parseLong(found.group(1)), Long.parseLong(found.group(2))));
            return OptionalLong.of(Long.parseLong(cursor));
        }
    }

    private static String text(byte @Nullable [] line) {
        return line == null ? "" : Objects.requireNonNullElse(CheckedLine.decode(line), "");
    }

    void save(long number, Stretches ahead) throws IOException {
        ByteArrayOutputStream lines = new ByteArrayOutputStream();
        lines.writeBytes(CheckedLine.encode(Long.toString(number)));
        if (!ahead.isEmpty()) {
            StringJoiner stretches = new StringJoiner(" ");
            ahead.all().forEach((first, end) -> stretches.add(first + "-" + end));
            lines.writeBytes(CheckedLine.encode(stretches.toString()));
        }
        byte[] bytes = lines.toByteArray();
        if (!Arrays.equals(bytes, saved)) {
            Disk.replace(file, bytes);
            saved = bytes;
        }
    }
}
