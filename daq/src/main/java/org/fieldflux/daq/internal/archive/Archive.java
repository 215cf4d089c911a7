package org.fieldflux.daq.internal.archive;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fieldflux.core.internal.time.Micros;
import org.fieldflux.formats.internal.table.FileNames;
import org.fieldflux.formats.internal.text.IoErrors;

/** An archive's folder, for reading. That is safe while a daemon writes to it. */
public record Archive(Path directory) {

    private static final int FIRST_FILES = 3;

    /** Receives what arrived in a range of time. */
    public interface Visitor {
        /** The payload is good during the call only. */
        void entry(Entry entry);

        /** Something that could not be read, which lay after this time (Unix µs). */
        void damage(long after, String what);
    }

    /** Where an era's data wait while the clock has no date. It is an archive of its own. */
    public Archive undated(int era) {
        return new Archive(directory.resolve("undated").resolve(String.valueOf(era)));
    }

    Path folderOf(String instrument) {
        return directory.resolve("raw").resolve(FileNames.of(instrument));
    }

    /** The folder of each instrument and valve that has ever been recorded. */
    List<Path> folders() {
        return list(directory.resolve("raw"));
    }

    List<Path> foldersWithUndated() {
        return Stream.concat(
                        Stream.of(this),
                        list(directory.resolve("undated")).stream().map(Archive::new))
                .flatMap(archive -> archive.folders().stream())
                .toList();
    }

    /** The room that is left on its disk. */
    public long freeBytes() {
        return directory.toFile().getUsableSpace();
    }

    /** All files of an instrument, in order. */
    public List<ArchiveFile> files(String instrument) {
        return files(instrument, Instant.MIN, Instant.MAX);
    }

    /** Those that may hold arrivals in this range. */
    public List<ArchiveFile> files(String instrument, Instant from, Instant to) {
        return files(folderOf(instrument), from, to);
    }

    /** The first that may hold arrivals from this instant on. */
    public Optional<ArchiveFile> firstFile(String instrument, Instant from) {
        Path folder = folderOf(instrument);
        return days(folder).stream()
                .filter(day -> midnight(day.plusDays(1)).isAfter(from))
                .flatMap(day -> files(folder, day).stream())
                .filter(file -> file.limit().isAfter(from))
                .findFirst();
    }

    public boolean hasData() {
        return !folders().isEmpty();
    }

    static List<ArchiveFile> files(Path folder, Instant from, Instant to) {
        return days(folder).stream()
                .filter(day ->
                        !midnight(day).isAfter(to) && midnight(day.plusDays(1)).isAfter(from))
                .flatMap(day -> files(folder, day).stream())
                .filter(file -> !file.start().isAfter(to) && file.limit().isAfter(from))
                .toList();
    }

    static List<ArchiveFile> files(Path folder, LocalDate day) {
        return list(folder.resolve(day.toString())).stream()
                .flatMap(path -> ArchiveFile.of(path).stream())
                .sorted(ArchiveFile.IN_ORDER)
                .toList();
    }

    static List<LocalDate> days(Path folder) {
        return list(folder).stream()
                .flatMap(path -> day(path).stream())
                .sorted()
                .toList();
    }

    /**
     * Hands over the records that arrived after {@code from} and up to {@code to}, in the order of their recording, and
     * the earlier standing records of the same files.
     */
    public void replay(String instrument, Instant from, Instant to, Visitor visitor) {
        Map<Integer, List<ArchiveFile>> byEra = new TreeMap<>();
        int era = 0;
        for (ArchiveFile file : files(instrument, from, to)) {
            // One that has lost the record of its era goes with the file before it.
            era = file.era().map(Era::number).orElse(era);
            byEra.computeIfAbsent(era, unseen -> new ArrayList<>()).add(file);
        }
        byEra.values().stream()
                .flatMap(List::stream)
                .forEach(file -> replay(file, Micros.of(from), Micros.of(to), visitor));
    }

    /** Hands over all of one file. */
    public void replay(ArchiveFile file, Visitor visitor) {
        replay(file, Long.MIN_VALUE, Long.MAX_VALUE, visitor);
    }

    /** The arrival of a file's last bytes from the port (Unix µs), if it holds any. */
    public OptionalLong lastArrival(ArchiveFile file) {
        long[] last = {Long.MIN_VALUE};
        replay(file, new Visitor() {
            @Override
            public void entry(Entry entry) {
                last[0] = entry.type() == Entry.Type.DATA ? entry.time() : last[0];
            }

            @Override
            public void damage(long after, String what) {
                // Counted as data, so that the period is read and the damage reported.
                last[0] = Math.max(last[0], after);
            }
        });
        return last[0] == Long.MIN_VALUE ? OptionalLong.empty() : OptionalLong.of(last[0]);
    }

    /** The time of the last record of an era, or of any if none is given. Quick enough for the start of a daemon. */
    public OptionalLong end(Optional<Era> era) {
        return folders().stream()
                .flatMap(folder -> newest(folder, era).stream())
                .mapToLong(ArchiveFile::end)
                .max();
    }

    /** The time of each era's last record from this instant on, by its number. It opens every file. */
    public Map<Integer, Long> ends(Instant from) {
        Map<Integer, ArchiveFile> last = new HashMap<>();
        for (Path folder : foldersWithUndated()) {
            for (ArchiveFile file : files(folder, from, Instant.MAX)) {
                file.era()
                        .ifPresent(era -> last.merge(
                                era.number(), file, java.util.function.BinaryOperator.maxBy(ArchiveFile.IN_ORDER)));
            }
        }
        return last.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, entry -> entry.getValue().end()));
    }

    /** The last context of an instrument, in the files of this era if it has any. */
    public Optional<Entry> context(String instrument, Optional<Era> era) {
        Path folder = folderOf(instrument);
        return era.flatMap(one -> newest(undated(one.number()).folderOf(instrument), Optional.empty())
                        .or(() -> newest(folder, era)))
                .or(() -> newest(folder, Optional.empty()))
                .flatMap(file -> FileSummary.ofAll(file.path()).standing(Entry.Type.CONTEXT));
    }

    private static Optional<ArchiveFile> newest(Path folder, Optional<Era> era) {
        long start = era.map(one -> one.start() + one.shift()).orElse(Long.MIN_VALUE);
        List<LocalDate> days = days(folder);
        for (int day = days.size() - 1;
                day >= 0 && Micros.of(midnight(days.get(day).plusDays(1))) > start;
                day--) {
            List<ArchiveFile> files = files(folder, days.get(day));
            Predicate<ArchiveFile> wanted = file ->
                    era.isEmpty() || file.era().filter(era.get()::isSame).isPresent();
            // An era that began on an earlier day has one of this day's first files, or none.
            boolean possible = Micros.of(midnight(days.get(day))) <= start
                    || files.stream().limit(FIRST_FILES).anyMatch(wanted);
            for (int i = files.size() - 1; possible && i >= 0; i--) {
                if (wanted.test(files.get(i))) {
                    return Optional.of(files.get(i));
                }
            }
        }
        return Optional.empty();
    }

    private void replay(ArchiveFile file, long from, long to, Visitor visitor) {
        // Named from the archive's root, so that notes read the same wherever the archive lies.
        Path name = directory.relativize(file.path());
        long opening = Micros.of(file.start()) + 1;
        try (RecordScanner scanner = new RecordScanner(file.path())) {

            scanner.scan(from, to, new RecordScanner.Sink() {
                private long latest = opening;

                @Override
                public boolean record(int code, long time, ByteBuffer payload) {
                    latest = time;
                    Entry.Type type = Entry.Type.of(code);
                    if (type != null && time <= to && (time > from || type.isStanding())) {
                        visitor.entry(new Entry(type, time, payload));
                    }
                    return time <= to;
                }

                @Override
                public void damage(long offset, long length) {
                    visitor.damage(
                            latest,
                            name + ": " + length + " bytes at offset " + offset + " are damaged; the rest was read");
                }
            });
        } catch (IOException e) {
            visitor.damage(opening, name + ": " + IoErrors.cause(e));
        }
    }

    private static Instant midnight(LocalDate day) {
        return day.atStartOfDay().toInstant(ZoneOffset.UTC);
    }

    private static Optional<LocalDate> day(Path folder) {
        try {
            return Optional.of(LocalDate.parse(String.valueOf(folder.getFileName())));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    static List<Path> list(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.toList();
        } catch (NoSuchFileException justDeleted) {
            return List.of();
        } catch (IOException e) {
            throw IoErrors.unreadable(folder, e);
        }
    }
}
