package org.fieldflux.daq.internal.archive;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fieldflux.core.internal.time.Micros;
import org.fieldflux.formats.internal.table.FileNames;

/**
 * One file of the archive. Its records arrived from its start up to the end of that half-hour, in order.
 *
 * @param sequence tells apart the files that start in the same second
 */
public record ArchiveFile(Path path, Instant start, int sequence) {

    static final Comparator<ArchiveFile> IN_ORDER =
            Comparator.comparing(ArchiveFile::start).thenComparingInt(ArchiveFile::sequence);

    private static final long SPAN_SECONDS = 1800;
    private static final Pattern NAME = Pattern.compile("(\\d{8}T\\d{6}Z)-(\\d{1,9})\\.ffraw");

    static ArchiveFile in(Path instrumentFolder, Instant time, int sequence) {
        Path day = instrumentFolder.resolve(
                LocalDate.ofInstant(time, ZoneOffset.UTC).toString());
        return new ArchiveFile(
                day.resolve(FileNames.of(time) + "-" + sequence + ".ffraw"),
                time.truncatedTo(ChronoUnit.SECONDS),
                sequence);
    }

    static ArchiveFile unused(Path instrumentFolder, Instant time) {
        ArchiveFile file = in(instrumentFolder, time, 0);
        while (Files.exists(file.path())) {
            file = in(instrumentFolder, time, file.sequence() + 1);
        }
        return file;
    }

    static Optional<ArchiveFile> of(Path path) {
        Matcher name = NAME.matcher(String.valueOf(path.getFileName()));
        try {
            return name.matches()
                    ? Optional.of(new ArchiveFile(
                            path, FileNames.STAMP.parse(name.group(1), Instant::from), Integer.parseInt(name.group(2))))
                    : Optional.empty();
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    /** Every record arrived before this. */
    public Instant limit() {
        return Instant.ofEpochSecond((Math.floorDiv(start.getEpochSecond(), SPAN_SECONDS) + 1) * SPAN_SECONDS);
    }

    /** The era that it names; empty if it names none, or cannot be read. */
    public Optional<Era> era() {
        return FileSummary.ofStart(path).standing(Entry.Type.ERA).flatMap(entry -> Era.parse(entry.text()));
    }

    /** The time of its last record (Unix µs). */
    long end() {
        return Math.max(Micros.of(start), FileSummary.ofEnd(path).latest());
    }

    boolean isPacked() throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            return Arrays.equals(in.readNBytes(ArchiveFormat.HEADER), ArchiveFormat.PACKED.header());
        }
    }
}
