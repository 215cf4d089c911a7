package org.fieldflux.daq.internal.archive;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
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
     * Deletes the oldest day if a limit says so, and returns whether it did. Today and yesterday always stay.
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
        List<LocalDate> past = archive.folders().stream()
                .flatMap(folder -> Archive.days(folder).stream())
                .filter(today::isAfter)
                .distinct()
                .sorted()
                .toList();
        boolean old = past.size() > days.orElse(Integer.MAX_VALUE)
                && past.get(0).isBefore(LocalDate.ofInstant(computed, ZoneOffset.UTC));
        boolean cramped = past.size() > 1 && archive.freeBytes() < freeBytes.orElse(0);
        if (!old && !cramped) {
            return false;
        }
        boolean deleted = false;
        for (Path folder : archive.folders()) {
            Path day = folder.resolve(past.get(0).toString());
            for (ArchiveFile file : Archive.files(folder, past.get(0))) {
                lock.delete(file.path());
                deleted = true;
            }
            lock.delete(day.resolve(PackedFile.PARTIAL));
            if (Files.exists(day)) {
                throw new IOException(day + " holds files that are not the archive's. Move them away");
            }
        }
        if (deleted) {
            LOG.warn("the raw data of {} were deleted, as {} asks", past.get(0), old ? "keep_days" : "keep_free_mb");
        }
        return true;
    }
}
