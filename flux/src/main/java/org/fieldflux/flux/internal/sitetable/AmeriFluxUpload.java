package org.fieldflux.flux.internal.sitetable;

import static org.fieldflux.core.internal.note.Note.Kind.ASSUMED;
import static org.fieldflux.core.internal.note.Note.Kind.SUSPECT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.fieldflux.core.InputException;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.flux.internal.ecosystem.Location;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;
import org.fieldflux.flux.internal.screen.Screened;
import org.fieldflux.formats.internal.table.AtomicFile;
import org.fieldflux.formats.internal.table.Tally;
import org.fieldflux.formats.internal.text.Decimals;

/** Writes a site's measurements in the format that AmeriFlux takes in (FP-In). */
public final class AmeriFluxUpload {

    private static final Pattern SITE_ID = Pattern.compile("[A-Z]{2}-[A-Za-z0-9]{3}");
    private static final int HALF_HOUR = 1800;
    private static final int DIGITS = 10;

    private AmeriFluxUpload() {}

    /** The file that was written, and what its sender should know. */
    public record Written(Path file, List<Note> notes) {}

    /** Whether it has the form of a site's identifier, such as US-Ha1. */
    public static boolean isSiteId(String text) {
        return SITE_ID.matcher(text).matches();
    }

    /**
     * Writes the file into a folder. Throws an {@link InputException} if AmeriFlux would refuse it.
     *
     * @param screened the input's series after the screens, and before any u* filter
     * @param filled gap-filled variables, one value for each row of the series
     */
    public static Written write(
            Path folder, String siteId, SiteInput input, Screened screened, Map<Observable, double[]> filled)
            throws IOException {
        if (!isSiteId(siteId)) {
            throw new InputException(
                    Tally.quoted(siteId) + " is no AmeriFlux site identifier. Give --site-id like US-Ha1.");
        }
        SiteSeries series = screened.series();
        List<Note> notes = new ArrayList<>();
        Grid own = new Grid(
                series.start(0).toEpochSecond(ZoneOffset.UTC), series.step().toSeconds(), series.size());
        Grid grid = grid(own, series.location(), notes);
        Map<String, double[]> columns = new UploadColumns(own, grid, notes).of(input, series, filled);
        Path file = folder.resolve("%s_%s_%s_%s.csv"
                .formatted(siteId, grid.step() == HALF_HOUR ? "HH" : "HR", stamp(grid.start()), stamp(grid.end())));
        Files.createDirectories(folder);
        try (AtomicFile out = new AtomicFile(file)) {
            out.writer().write("TIMESTAMP_START,TIMESTAMP_END," + String.join(",", columns.keySet()) + "\n");
            StringBuilder line = new StringBuilder();
            for (int row = 0; row < grid.size(); row++) {
                long start = grid.start() + row * grid.step();
                line.setLength(0);
                line.append(stamp(start)).append(',').append(stamp(start + grid.step()));
                for (double[] values : columns.values()) {
                    line.append(',')
                            .append(Double.isFinite(values[row]) ? Decimals.format(values[row], DIGITS) : "-9999");
                }
                out.writer().append(line.append('\n'));
            }
            out.commit();
        }
        input.site()
                .filter(site -> isSiteId(site) && !site.equalsIgnoreCase(siteId))
                .ifPresent(site -> notes.add(SUSPECT.note(
                        "The upload file is named for %s, but the table is from %s. Check --site-id.", siteId, site)));
        return new Written(file, List.copyOf(notes));
    }

    private static Grid grid(Grid own, Location location, List<Note> notes) {
        if (own.start() % Math.min(own.step(), HALF_HOUR) != 0) {
            throw new InputException(
                    "No upload file can be written, since the periods begin at %s and not on the clock's half-hours. Check --time marks and shift."
                            .formatted(StandardTime.text(own.start())));
        }
        if (own.end() > Instant.now().getEpochSecond() + location.utcOffset() * StandardTime.HOUR) {
            throw new InputException(
                    "No upload file can be written, since the table ends in the future, at %s. Correct its stamps, or remove the rows to come."
                            .formatted(StandardTime.text(own.end())));
        }
        if (own.step() >= HALF_HOUR) {
            return own;
        }
        notes.add(ASSUMED.note(
                "AmeriFlux takes no 15-minute periods, so the upload file has the mean of each pair that is whole, with the worse flag."
                        + " Such means lack the slowest eddies; fluxes computed over 30 minutes are better."));
        long start = own.start() - Math.floorMod(own.start(), HALF_HOUR);
        return new Grid(start, HALF_HOUR, (int) ((own.end() - start + HALF_HOUR - 1) / HALF_HOUR));
    }

    // YYYYMMDDHHMM
    private static long stamp(long seconds) {
        LocalDateTime time = StandardTime.time(seconds);
        return (((time.getYear() * 100L + time.getMonthValue()) * 100 + time.getDayOfMonth()) * 100 + time.getHour())
                        * 100
                + time.getMinute();
    }
}
