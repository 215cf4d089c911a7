package org.fieldflux.formats.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.fieldflux.formats.internal.text.Fields;
import org.fieldflux.formats.internal.text.LineReader;

/**
 * A CSV file that gains a few rows at a time for years. Rewriting it for each row would wear out a logger's card, so
 * rows are appended and synced, and a row that a power cut tore is removed on opening.
 */
public final class GrowingTable {

    private static final int ROWS_REMEMBERED = 480;

    private final Path file;
    private final Deque<List<String>> recent = new ArrayDeque<>();

    /**
     * Opens or creates the table. One with other columns or a torn row is kept as a dated copy, and its whole rows are carried over by name.
     *
     * @param missing what stands in a column that the older rows did not have
     */
    public GrowingTable(Path file, List<String> header, String missing) throws IOException {
        this.file = file;
        if (!Files.exists(file) || Files.size(file) == 0) {
            AtomicFile.write(file, Csv.line(header));
        }
        if (!isInShape(header)) {
            rewrite(header, missing);
        }
    }

    /** The last few hundred rows, oldest first. */
    public List<List<String>> recentRows() {
        return List.copyOf(recent);
    }

    private void remember(List<String> row) {
        if (recent.size() == ROWS_REMEMBERED) {
            recent.removeFirst();
        }
        recent.add(row);
    }

    /** The rows whose first cell passes. It reads the whole file. */
    public List<List<String>> rows(Predicate<String> wanted) throws IOException {
        List<List<String>> rows = new ArrayList<>();
        try (LineReader lines = new LineReader(Files.newInputStream(file))) {
            boolean headed = lines.next();
            while (headed && lines.next()) {
                List<String> row = Fields.of(lines.text(), ',');
                if (wanted.test(row.get(0))) {
                    rows.add(row);
                }
            }
        }
        return rows;
    }

    /** Adds the rows, or none of them if the disk fails. */
    public void append(List<List<String>> rows) throws IOException {
        if (rows.isEmpty()) {
            return;
        }
        ByteBuffer bytes = UTF_8.encode(rows.stream().map(Csv::line).collect(Collectors.joining()));
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            long size = channel.size();
            try {
                channel.position(size);
                while (bytes.hasRemaining()) {
                    channel.write(bytes);
                }
                channel.force(false);
            } catch (IOException e) {
                channel.truncate(size);
                throw e;
            }
        }
        rows.forEach(this::remember);
    }

    /**
     * Rewrites the table without the rows whose first cell is unwanted, and with these in the order of their first cells.
     *
     *
     */
    public void replace(Predicate<String> unwanted, List<List<String>> rows) throws IOException {
        Deque<List<String>> waiting = new ArrayDeque<>(rows);

        List<String> header;
        try (AtomicFile fresh = new AtomicFile(file)) {
            try (LineReader lines = new LineReader(Files.newInputStream(file))) {
                header = lines.next() ? Fields.of(lines.text(), ',') : List.of();
                fresh.writer().write(Csv.line(header));
                while (lines.next()) {
                    List<String> row = Fields.of(lines.text(), ',');
                    while (!waiting.isEmpty() && waiting.getFirst().get(0).compareTo(row.get(0)) < 0) {
                        fresh.writer().write(Csv.line(waiting.removeFirst()));
                    }
                    if (!unwanted.test(row.get(0))) {
                        fresh.writer().write(lines.text() + "\n");
                    }
                }
            }
            for (List<String> row : waiting) {
                fresh.writer().write(Csv.line(row));
            }
            fresh.commit();
        }
        recent.clear();
        isInShape(header);
    }

    private boolean isInShape(List<String> header) throws IOException {
        try (LineReader lines = new LineReader(Files.newInputStream(file))) {
            if (!lines.next() || !Fields.of(lines.text(), ',').equals(header)) {
                return false;
            }
            boolean whole = endsWithLineFeed();
            while (whole && lines.next()) {
                remember(Fields.of(lines.text(), ','));
                whole = recent.getLast().size() == header.size();
            }
            return whole;
        }
    }

    private boolean endsWithLineFeed() throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            ByteBuffer last = ByteBuffer.allocate(1);
            channel.read(last, channel.size() - 1);
            return last.get(0) == '\n';
        }
    }

    private void rewrite(List<String> header, String missing) throws IOException {
        boolean lastIsWhole = endsWithLineFeed();
        recent.clear();
        try (AtomicFile fresh = new AtomicFile(file)) {
            fresh.writer().write(Csv.line(header));
            try (LineReader lines = new LineReader(Files.newInputStream(file))) {
                List<String> old = lines.next() ? Fields.of(lines.text(), ',') : List.of();
                keepCopy();
                boolean more = lines.next();
                while (more) {
                    List<String> row = Fields.of(lines.text(), ',');
                    more = lines.next();
                    if (row.size() == old.size() && old.contains(header.get(0)) && (more || lastIsWhole)) {
                        remember(header.stream()
                                .map(name -> old.contains(name) ? row.get(old.indexOf(name)) : missing)
                                .toList());
                        fresh.writer().write(Csv.line(recent.getLast()));
                    }
                }
            }
            fresh.commit();
        }
    }

    private void keepCopy() throws IOException {
        String stamp = FileNames.of(Files.getLastModifiedTime(file).toInstant());
        Files.copy(
                file,
                file.resolveSibling(file.getFileName() + "." + stamp + ".bak"),
                StandardCopyOption.REPLACE_EXISTING);
    }
}
