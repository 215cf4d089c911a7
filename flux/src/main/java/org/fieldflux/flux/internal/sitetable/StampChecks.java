package org.fieldflux.flux.internal.sitetable;

import static org.fieldflux.core.internal.note.Note.Kind.ASSUMED;
import static org.fieldflux.core.internal.note.Note.Kind.DROPPED;
import static org.fieldflux.core.internal.note.Note.Kind.SUSPECT;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.fieldflux.core.InputException;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.flux.internal.sitetable.RawTable.Row;
import org.fieldflux.formats.internal.table.Tally;
import org.fieldflux.formats.internal.text.Decimals;
import org.jspecify.annotations.Nullable;

/** Finds what is wrong with a table's stamps. Rows come in the order of time unless it says otherwise. */
record StampChecks(RawTable table, List<Note> notes) {

    private static final long DAY = 86_400;
    private static final long YEAR = 366 * DAY;
    private static final long LONGEST_SERIES = 60 * YEAR;

    /** The length of the periods (s). */
    long step(List<Row> rows) {
        if (table.stamps().hasEnd()) {
            return statedStep(rows);
        }
        long[] steps = IntStream.range(1, rows.size())
                .mapToLong(i -> rounded(rows.get(i).stamp() - rows.get(i - 1).stamp()))
                .filter(step -> step > 0)
                .toArray();
        if (steps.length < 2) {
            throw new InputException(
                    table.file(),
                    "has too few different time stamps to tell the length of its periods. Give a longer table, with the time of day in its stamps.");
        }
        return commonest(steps.length, i -> steps[i]);
    }

    private long statedStep(List<Row> rows) {
        long step = commonest(rows.size(), i -> rounded(rows.get(i).length()));
        for (Row row : rows) {
            long length = rounded(row.length());
            boolean clockChange =
                    Math.abs(length - step) == StandardTime.HOUR && StandardTime.isChangeNight(row.stamp());
            if (length <= 0 && length == step) {
                throw error(
                        row,
                        "this period does not end after its start. Correct the time stamps; if a spreadsheet rounded them, use the original.");
            }
            if (length != step && !(clockChange && table.rules().zone().isPresent())) {
                throw error(
                        row,
                        "this period lasts %s minutes and most others %s. %s"
                                .formatted(
                                        minutes(length),
                                        minutes(step),
                                        clockChange
                                                ? "The stamps seem to follow summer time. " + StandardTime.remedy(table)
                                                : "Correct the time stamps, or split the table."));
            }
        }
        return step;
    }

    /** A mistyped date would add months or centuries of empty periods. */
    void refuseStrays(List<Row> rows, long step) {
        for (int i = 1; i < rows.size(); i++) {
            long gap = rows.get(i).stamp() - rows.get(i - 1).stamp();
            boolean early = i < rows.size() - i;
            int beyond = early ? i : rows.size() - i;
            boolean misplaced = gap > 31 * DAY && beyond <= 3 && isAmidOthers(rows.get(early ? i - 1 : i));
            if (misplaced || (gap > YEAR && gap > 100L * beyond * step) || gap > LONGEST_SERIES / 3) {
                Row stray = rows.get(early ? i - 1 : i);
                throw error(
                        stray,
                        "%s lies %d days %s the rest of the table. Correct that stamp, or remove the %s."
                                .formatted(
                                        StandardTime.text(stray.stamp()),
                                        gap / DAY,
                                        early ? "before" : "after",
                                        beyond == 1 ? "row" : beyond + " rows on that side"));
            }
        }
        Row last = rows.get(rows.size() - 1);
        if (last.stamp() - rows.get(0).stamp() > LONGEST_SERIES) {
            throw error(
                    last,
                    "the stamps run from %s to %s, longer than any tower has. Correct them, or %s format."
                            .formatted(
                                    StandardTime.text(rows.get(0).stamp()),
                                    StandardTime.text(last.stamp()),
                                    table.option()));
        }
    }

    private boolean isAmidOthers(Row row) {
        List<Row> all = table.rows();
        return all.size() > 8
                && row.line() > all.get(2).line()
                && row.line() < all.get(all.size() - 3).line();
    }

    void noteOrder(List<Row> inFile, List<Row> rows) {
        IntStream.range(1, rows.size())
                .filter(i -> inFile.get(i).stamp() < inFile.get(i - 1).stamp())
                .findFirst()
                .ifPresent(i -> notes.add(SUSPECT.note(
                        "%s:%d: time runs backward, from %s to %s. The rows were sorted; check that the stamps are right.",
                        table.file(),
                        inFile.get(i).line(),
                        StandardTime.text(inFile.get(i - 1).stamp()),
                        StandardTime.text(inFile.get(i).stamp()))));
    }

    /** Gives each period its row, and refuses two different ones. */
    @Nullable
    Row[] place(List<Row> rows, long earliest, long step, int size) {
        @Nullable Row[] places = new Row[size];
        Tally copies = new Tally("repeated row", "used once");
        for (Row row : rows) {
            int place = (int) ((row.stamp() - earliest) / step);
            Row earlier = places[place];
            if (earlier == null) {
                places[place] = row;
            } else if (Arrays.equals(earlier.values(), row.values())) {
                copies.add(row.line(), "as line " + earlier.line());
            } else {
                boolean summer = table.rules().zone().isEmpty() && StandardTime.isChangeNight(row.stamp());
                throw error(
                        row,
                        "the time stamp %s is repeated from line %d, with other values. %s"
                                .formatted(
                                        StandardTime.text(row.stamp()),
                                        earlier.line(),
                                        summer
                                                ? "That night, summer time may have ended and doubled an hour. "
                                                        + StandardTime.remedy(table)
                                                        + " Otherwise remove the wrong rows."
                                                : "Remove the wrong row of each such pair, or correct its stamp."));
            }
        }
        copies.message(table.file()).ifPresent(text -> notes.add(DROPPED.note("%s", text)));
        return places;
    }

    void noteGaps(List<Row> rows, long step, double latitude) {
        // Among many gaps, one will fall on such a night by chance; the clock check finds a true change.
        boolean fewGaps = IntStream.range(1, rows.size())
                        .filter(i -> rows.get(i).stamp() - rows.get(i - 1).stamp() == StandardTime.HOUR + step)
                        .count()
                <= 2 + rows.size() / 2000;
        long missing = 0;
        long longest = 0;
        Row afterLongest = rows.get(0);
        for (int i = 1; i < rows.size(); i++) {
            Row row = rows.get(i);
            long lacking = Math.max(0, (row.stamp() - rows.get(i - 1).stamp() + step / 2) / step - 1);
            missing += lacking;
            afterLongest = lacking > longest ? row : afterLongest;
            longest = Math.max(longest, lacking);
            if (fewGaps
                    && lacking * step == StandardTime.HOUR
                    && table.rules().zone().isEmpty()
                    && StandardTime.isChangeNight(row.stamp())
                    && StandardTime.isSpring(row.stamp(), latitude)) {
                notes.add(SUSPECT.note(
                        "%s:%d: an hour is skipped before %s, as when summer time begins. The stamps were used as they are. %s",
                        table.file(), row.line(), StandardTime.text(row.stamp()), StandardTime.remedy(table)));
            }
        }
        if (missing > 0) {
            notes.add(ASSUMED.note(
                    "%s: periods without a row are taken as gaps: %d in all, and %d on end before line %d.",
                    table.file(), missing, longest, afterLongest.line()));
        }
    }

    /** Of values that are equally common, the least. */
    static long commonest(int count, IntToLongFunction value) {
        long[] values = new long[count];
        Arrays.setAll(values, value);
        Arrays.sort(values);
        long best = values[0];
        int longest = 0;
        int run = 0;
        for (int i = 0; i < count; i++) {
            run = i > 0 && values[i] == values[i - 1] ? run + 1 : 1;
            if (run > longest) {
                longest = run;
                best = values[i];
            }
        }
        return best;
    }

    static String minutes(long seconds) {
        return Decimals.format(seconds / 60.0, 6);
    }

    private static long rounded(long seconds) {
        return Math.abs(seconds) < 150 ? seconds : 60 * Math.round(seconds / 60.0);
    }

    private InputException error(Row row, String message) {
        return new InputException(table.file(), row.line(), message);
    }
}
