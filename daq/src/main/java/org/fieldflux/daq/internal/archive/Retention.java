package org.fieldflux.daq.internal.archive;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.fieldflux.formats.internal.settings.Setting;
import org.fieldflux.formats.internal.settings.SettingsTable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * When raw data may be deleted. With neither limit, never.
 *
 * @param days how many whole days to keep
 * @param freeBytes how much of the disk to keep free
 */
public record Retention(OptionalInt days, OptionalLong freeBytes) {

    private static final Logger LOG = LoggerFactory.getLogger(Retention.class);

    /** Reads keep_days and keep_free_mb of [archive]. */
    public static Retention read(SettingsTable archive) {
        Setting days = archive.get("keep_days");
        Setting free = archive.get("keep_free_mb");
        return new Retention(
                days.isPresent() ? OptionalInt.of(days.wholeNumber(1, 36_500, "days")) : OptionalInt.empty(),
                free.isPresent() ? OptionalLong.of(Math.round(1e6 * free.number(1, 1e7, "MB"))) : OptionalLong.empty());
    }

    /**
     * Deletes the oldest day if a limit says so, and returns whether it did. Today and the last other day always stay.
     *
     * @param computed up to when the fluxes have been computed; later data go only to make room
     */
    public boolean apply(ArchiveLock lock, Instant now, Instant computed) throws IOException {
        if (days.isEmpty() && freeBytes.isEmpty()) {
            return false;
        }
        Archive archive = lock.archive();
        LocalDate today = LocalDate.ofInstant(now, ZoneOffset.UTC);
        // Age is counted in days that hold data, so that a clock that leaps ahead makes nothing old.
        List<LocalDate> others = archive.folders().stream()
                .flatMap(folder -> Archive.days(folder).stream())
                .filter(day -> !day.equals(today))
                .distinct()
                .toList();
        int surplus = others.size() - days.orElse(Integer.MAX_VALUE);
        boolean cramped = others.size() > 1 && archive.freeBytes() < freeBytes.orElse(0);
        if (surplus <= 0 && !cramped) {
            return false;
        }
        // Days go in the order in which they were recorded, whatever dates a wrong clock gave them.
        Map<LocalDate, Integer> eras =
                others.stream().collect(Collectors.toMap(day -> day, day -> lastEra(archive, day)));
        Optional<LocalDate> oldest = others.stream()
                .sorted(Comparator.comparing((LocalDate day) -> eras.getOrDefault(day, 0))
                        .thenComparing(Comparator.naturalOrder()))
                .limit(cramped ? 1 : surplus)
                .filter(day -> cramped || day.isBefore(LocalDate.ofInstant(computed, ZoneOffset.UTC)))
                .findFirst();
        if (oldest.isPresent()) {
            delete(lock, oldest.get(), cramped ? "keep_free_mb" : "keep_days");
        }
        return oldest.isPresent();
    }

    private static int lastEra(Archive archive, LocalDate day) {
        return archive.folders().stream()
                .flatMap(
                        folder -> Archive.files(folder, day).stream()
                                .reduce((earlier, later) -> later)
                                .flatMap(ArchiveFile::era)
                                .stream())
                .mapToInt(Era::number)
                .max()
                .orElse(0);
    }

    private static void delete(ArchiveLock lock, LocalDate date, String key) throws IOException {
        Archive archive = lock.archive();
        boolean deleted = false;
        for (Path folder : archive.folders()) {
            Path day = folder.resolve(date.toString());
            for (ArchiveFile file : Archive.files(folder, date)) {
                lock.delete(file.path());
                deleted = true;
            }
            lock.delete(day.resolve(PackedFile.PARTIAL));
            if (Files.exists(day)) {
                throw new IOException(day + " holds files that are not the archive's. Move them away");
            }
        }
        if (deleted) {
            LOG.warn("the raw data of {} were deleted, as {} asks", date, key);
        }
    }
}
