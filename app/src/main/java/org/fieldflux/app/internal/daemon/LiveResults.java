package org.fieldflux.app.internal.daemon;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fieldflux.app.internal.dashboard.FluxHistory;
import org.fieldflux.core.InputException;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.core.internal.quantity.Gas;
import org.fieldflux.core.internal.site.Site;
import org.fieldflux.core.internal.time.Period;
import org.fieldflux.flux.internal.eddy.FluxSystem;
import org.fieldflux.flux.internal.eddy.PeriodResult;
import org.fieldflux.flux.internal.eddy.Shortcut;
import org.fieldflux.flux.internal.output.FluxTable;
import org.fieldflux.flux.internal.output.NotesTable;
import org.fieldflux.flux.internal.output.Provenance;
import org.fieldflux.flux.internal.output.ResultFolder;
import org.fieldflux.flux.internal.settings.FluxSettings;
import org.fieldflux.flux.internal.storage.StoragePass;
import org.fieldflux.formats.internal.table.AtomicFile;
import org.fieldflux.formats.internal.table.Durable;
import org.fieldflux.formats.internal.table.FileNames;
import org.fieldflux.formats.internal.table.GrowingTable;
import org.fieldflux.formats.internal.text.Decimals;
import org.fieldflux.formats.internal.text.TextInput;
import org.fieldflux.publish.internal.Field;
import org.fieldflux.publish.internal.Measurement;
import org.fieldflux.publish.internal.Point;
import org.jspecify.annotations.Nullable;

/** One flux system's growing result files, and its points for the outbox. */
final class LiveResults {

    // The columns before the numbers: TIMESTAMP_START and TIMESTAMP_END.
    private static final int STAMPS = 2;
    private static final String MISSING = String.valueOf(Decimals.MISSING);

    private final Path file;
    private final Site site;
    private final @Nullable String tag;
    private final FluxTable table;
    private final StoragePass storage;
    private final List<String> columns;
    private final GrowingTable fluxes;
    private final GrowingTable notes;
    private final List<Note> general;
    private boolean generalWritten;

    LiveResults(Path results, FluxSettings settings, FluxSystem system, List<Gas> gases, String provenance, Instant now)
            throws IOException {
        Path folder = Durable.createFolders(ResultFolder.of(results, settings, system));
        file = folder.resolve(FluxTable.FILE);
        site = settings.site();
        tag = folder.equals(results) ? null : system.name();
        table = new FluxTable(settings, gases);
        storage = new StoragePass(gases, settings.methods().has(Shortcut.STORAGE_FROM_MOLE_FRACTION));
        columns = table.header().subList(STAMPS, table.header().size());
        fluxes = new GrowingTable(file, table.header(), MISSING);
        notes = new GrowingTable(folder.resolve(NotesTable.FILE), NotesTable.HEADER, "");
        general = settings.first().notes();
        generalWritten = !keepProvenance(folder.resolve(Provenance.FILE), provenance, now);
    }

    // Earlier rows came from earlier settings, whose record stays under the time it was replaced.
    private static boolean keepProvenance(Path file, String text, Instant now) throws IOException {
        if (Files.exists(file)) {
            if (TextInput.read(file).equals(text)) {
                return false;
            }
            Durable.rename(file, file.resolveSibling("provenance-until-" + FileNames.of(now) + ".toml"));
        }
        AtomicFile.write(file, text);
        return true;
    }

    /** The end of the last period that has a row. */
    Optional<Instant> end() {
        List<List<String>> rows = fluxes.recentRows();
        return rows.isEmpty() ? Optional.empty() : Optional.of(endOf(rows.get(rows.size() - 1)));
    }

    boolean hasSeen(Period period) {
        return storage.follows(period);
    }

    void forgetLast() {
        storage.forget();
    }

    void precede(PeriodResult before) {
        storage.next(before);
    }

    // The row goes last, as it marks the period done. After a crash before it, the point is sent again, which is safe.
    void add(PeriodResult result, Outlet publisher) throws IOException {
        StoragePass.Stored stored = storage.next(result);
        if (end().filter(result.period().start()::isBefore).isPresent()) {
            return;
        }
        List<String> row = table.row(stored);
        publisher.publish(List.of(point(row, result.fluxes().isPresent() ? 1 : 0)));
        if (!generalWritten) {
            notes.append(NotesTable.rows(general));
            generalWritten = true;
        }
        notes.append(NotesTable.rows(result, site.utcOffset()));
        fluxes.append(List.of(row));
    }

    /**
     * Puts these results, in order, in place of the rows of all periods that start from one instant up to another.
     *
     * @param keepEmpty whether a period that has lost its data keeps a row
     */
    void replace(Instant from, Instant to, List<PeriodResult> fresh, boolean keepEmpty, Outlet publisher)
            throws IOException {
        Predicate<String> within = start -> start.compareTo(stamp(from)) >= 0 && start.compareTo(stamp(to)) < 0;
        Map<String, Point> points = new TreeMap<>();
        for (List<String> old : fluxes.rows(within)) {
            // A point without a value takes the stored one away.
            points.put(
                    old.get(0),
                    point(
                            Stream.concat(
                                            old.stream().limit(STAMPS),
                                            Collections.nCopies(columns.size(), MISSING).stream())
                                    .toList(),
                            Double.NaN));
        }
        List<List<String>> rows = new ArrayList<>();
        List<List<String>> remarks = new ArrayList<>();
        for (PeriodResult result : fresh) {
            List<String> row = table.row(storage.next(result));
            if (result.tally().received() > 0 || (keepEmpty && points.containsKey(row.get(0)))) {
                points.put(row.get(0), point(row, result.fluxes().isPresent() ? 1 : 0));
                rows.add(row);
                remarks.addAll(NotesTable.rows(result, site.utcOffset()));
            }
        }
        if (!points.isEmpty()) {
            publisher.publish(List.copyOf(points.values()));
            notes.replace(within, remarks);
            fluxes.replace(within, rows);
        }
    }

    private String stamp(Instant time) {
        return FluxTable.STAMP.format(time.atOffset(site.utcOffset()));
    }

    private Point point(List<String> row, double valid) {
        List<Field> fields = new ArrayList<>(List.of(new Field("valid", valid)));
        for (int i = 0; i < columns.size(); i++) {
            fields.add(new Field(columns.get(i), number(row.get(STAMPS + i))));
        }
        return new Point(Measurement.FLUX, endOf(row), site.name(), tag, fields);
    }

    FluxHistory history() {
        List<FluxHistory.Row> rows = fluxes.recentRows().stream()
                .map(row -> new FluxHistory.Row(
                        endOf(row).getEpochSecond(),
                        row.stream().skip(STAMPS).map(LiveResults::number).toList()))
                .toList();
        return new FluxHistory(site.utcOffset().getTotalSeconds(), columns, rows);
    }

    private Instant endOf(List<String> row) {
        try {
            return LocalDateTime.parse(row.get(1), FluxTable.STAMP).toInstant(site.utcOffset());
        } catch (DateTimeParseException e) {
            throw new InputException(
                    file,
                    "has the time stamp \"%s\", as if a spreadsheet had saved it. Move it away; it will be computed anew."
                            .formatted(row.get(1)));
        }
    }

    private static double number(String cell) {
        return cell.equals(MISSING) ? Double.NaN : Decimals.parse(cell, false);
    }
}
