package org.fieldflux.flux.internal.sitetable;

import static java.util.Objects.requireNonNull;
import static org.fieldflux.core.internal.note.Note.Kind.ASSUMED;
import static org.fieldflux.core.internal.note.Note.Kind.DROPPED;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fieldflux.core.InputException;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.flux.internal.ecosystem.Location;
import org.fieldflux.flux.internal.sitetable.RawTable.Row;
import org.fieldflux.flux.internal.sitetable.TimeRules.Mark;
import org.fieldflux.formats.internal.table.Tally;
import org.jspecify.annotations.Nullable;

/** A table's rows, each in its place among evenly spaced periods. */
final class Timeline {

    // Spreadsheets and decimal hours leave stamps some seconds off.
    private static final long SLACK_SECONDS = 30;
    private static final double MOST_OFF_GRID = 0.05;
    private static final long MOST_PERIODS = 20_000_000;

    private final RawTable table;
    private final long step;
    private final Mark marks;
    private final Grid grid;
    private final @Nullable Row[] places;

    /** Refuses stamps that cannot be right, and adds to the notes what it mends. */
    Timeline(RawTable table, Location location, List<Note> notes) {
        this.table = table;
        List<Row> inFile = StandardTime.of(table, location.utcOffset());
        List<Row> rows = new ArrayList<>(inFile);
        rows.sort(Comparator.comparingLong(Row::stamp));
        StampChecks checks = new StampChecks(table, notes);
        step = checks.step(rows);
        checks.refuseStrays(rows, step);
        checks.noteOrder(inFile, rows);
        long slack = Math.min(SLACK_SECONDS, step / 4);
        long phase = StampChecks.commonest(
                rows.size(), i -> Math.floorMod(rows.get(i).stamp(), step));
        marks = marks(table, notes, Math.abs(phase - step / 2) <= slack);
        long offGrid = Math.floorMod(phase - marks.secondsAfterStart(step) + step / 2, step) - step / 2;
        long origin = phase - (Math.abs(offGrid) <= slack ? offGrid : 0);
        List<Row> onGrid = onGrid(table, rows, origin, step, slack, notes);
        long first = Math.floorDiv(onGrid.get(0).stamp() - origin + slack, step);
        long size = Math.floorDiv(onGrid.get(onGrid.size() - 1).stamp() - origin + slack, step) - first + 1;
        if (size > MOST_PERIODS) {
            throw new InputException(
                    table.file(), "spans " + size + " periods, too many to hold. Average it to longer periods first.");
        }
        long firstStamp = origin + first * step;
        grid = new Grid(
                firstStamp
                        - marks.secondsAfterStart(step)
                        + table.rules().shift().toSeconds(),
                step,
                (int) size);
        places = checks.place(onGrid, firstStamp - slack, step, grid.size());
        checks.noteGaps(onGrid, step, location.latitude());
    }

    private static Mark marks(RawTable table, List<Note> notes, boolean halfWay) {
        Optional<Mark> named = table.stamps().marks();
        Optional<Mark> told = table.rules().marks();
        if (told.isPresent() && table.stamps().hasEnd() && !told.equals(named)) {
            throw new InputException(
                    table.file(),
                    "gives both the start and the end of its periods, so %s marks does not apply. To move them, give %s shift=MINUTES."
                            .formatted(table.option(), table.option()));
        }
        if (told.isEmpty() && named.isEmpty()) {
            if (halfWay) {
                throw new InputException(
                        table.file(),
                        "its stamps lie half-way between the clock's periods. If they mark the middle of each, give %s marks=middle; otherwise start or end."
                                .formatted(table.option()));
            }
            notes.add(ASSUMED.note(
                    "%s: the stamps are taken to mark the end of each period. If not, give %s marks=start.",
                    table.file(), table.option()));
        }
        return told.or(() -> named).orElse(Mark.END);
    }

    private static List<Row> onGrid(
            RawTable table, List<Row> rows, long origin, long step, long slack, List<Note> notes) {
        List<Row> kept = new ArrayList<>(rows.size());
        Tally between = new Tally("row", "off the step of " + StampChecks.minutes(step) + " minutes");
        for (Row row : rows) {
            if (Math.floorMod(row.stamp() - origin + slack, step) <= 2 * slack) {
                kept.add(row);
            } else {
                between.add(row.line(), StandardTime.text(row.stamp()));
            }
        }
        Optional<String> message = between.message(table.file());
        if (rows.size() - kept.size() > Math.max(1, MOST_OFF_GRID * rows.size())) {
            throw new InputException(
                    message.orElseThrow() + " Correct the time stamps, or split the table where its step changes.");
        }
        message.ifPresent(text -> notes.add(DROPPED.note("%s Such rows are left out.", text)));
        return kept;
    }

    RawTable table() {
        return table;
    }

    Grid grid() {
        return grid;
    }

    /** A new array of a column's numbers, NaN in the periods without a row. */
    double[] values(RawTable.Heading heading) {
        double[] values = new double[places.length];
        for (int i = 0; i < values.length; i++) {
            Row row = places[i];
            values[i] = row == null ? Double.NaN : row.values()[heading.index()];
        }
        return values;
    }

    /** Of the file, for a period that has a row. */
    long line(int period) {
        return requireNonNull(places[period]).line();
    }

    String describe() {
        TimeRules rules = table.rules();
        return "Time: %s of %s, the %s of periods of %s minutes%s%s"
                .formatted(
                        String.join(", ", table.stamps().names()),
                        table.file().getFileName(),
                        marks.label(),
                        StampChecks.minutes(step),
                        table.rows().get(0).absolute()
                                ? ", taken from their own UTC offset to standard time"
                                : rules.zone()
                                        .map(zone -> ", taken from " + zone + " to standard time")
                                        .orElse(""),
                        rules.shift().isZero()
                                ? ""
                                : ", shifted by " + rules.shift().toMinutes() + " minutes");
    }
}
