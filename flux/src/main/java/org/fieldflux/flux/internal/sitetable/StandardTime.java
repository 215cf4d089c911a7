package org.fieldflux.flux.internal.sitetable;

import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fieldflux.core.InputException;
import org.fieldflux.flux.internal.sitetable.RawTable.Row;

/** Takes a table's stamps to local standard time, and finds the traces of summer time in them. */
final class StandardTime {

    static final int HOUR = 3600;

    private StandardTime() {}

    /** The rows in the order of the file, reversed if that runs backward. */
    static List<Row> of(RawTable table, double utcOffset) {
        List<Row> rows = new ArrayList<>(table.rows());
        if (2
                        * IntStream.range(1, rows.size())
                                .filter(i ->
                                        rows.get(i).stamp() < rows.get(i - 1).stamp())
                                .count()
                > rows.size()) {
            Collections.reverse(rows);
        }
        long standard = Math.round(utcOffset * HOUR);
        Optional<ZoneId> zone = table.rules().zone();
        long previous = Long.MIN_VALUE;
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            if (row.absolute() || zone.isPresent()) {
                previous = row.absolute() ? row.stamp() : utc(table, row, zone.orElseThrow(), previous);
                rows.set(i, new Row(row.line(), previous + standard, false, row.length(), row.values()));
            }
        }
        return rows;
    }

    // In the doubled hour, a stamp means the earlier instant unless the table has passed that.
    private static long utc(RawTable table, Row row, ZoneId zone, long previous) {
        LocalDateTime time = time(row.stamp());
        List<ZoneOffset> offsets = new ArrayList<>(zone.getRules().getValidOffsets(time));
        // A period that ends at the change may be stamped by the old clock.
        if (offsets.isEmpty() || (!table.stamps().hasEnd() && isFollowedBySameHour(table, row, zone, time))) {
            offsets.addAll(0, zone.getRules().getValidOffsets(time.minusSeconds(1)));
        }
        if (offsets.isEmpty()) {
            throw new InputException(
                    table.file(),
                    row.line(),
                    "%s does not exist in %s, whose clocks skip that hour. If the stamps keep standard time, leave out %s zone.%s"
                            .formatted(
                                    text(row.stamp()),
                                    zone,
                                    table.option(),
                                    table.stamps().hasEnd()
                                            ? " If the starts were computed from the ends, give " + table.option()
                                                    + " columns=TIMESTAMP_END."
                                            : ""));
        }
        long utc = 0;
        for (ZoneOffset offset : offsets) {
            utc = time.toEpochSecond(offset);
            if (utc > previous) {
                break;
            }
        }
        return utc;
    }

    private static boolean isFollowedBySameHour(RawTable table, Row row, ZoneId zone, LocalDateTime time) {
        return zone.getRules().getValidOffsets(time).size() == 1
                && zone.getRules().getValidOffsets(time.minusSeconds(1)).size() == 2
                && table.rows().stream().anyMatch(other -> other.stamp() == row.stamp() && other.line() != row.line());
    }

    /** Whether clocks are commonly changed around this time: on a Sunday's night in spring or autumn. */
    static boolean isChangeNight(long stamp) {
        LocalDateTime time = time(stamp + HOUR);
        return time.getDayOfWeek() == DayOfWeek.SUNDAY
                && time.getHour() <= 5
                && List.of(2, 3, 4, 9, 10, 11).contains(time.getMonthValue());
    }

    /** Whether clocks would go forward rather than back at this time of year. */
    static boolean isSpring(long stamp, double latitude) {
        return (time(stamp).getMonthValue() <= 6) == (latitude >= 0);
    }

    static String remedy(RawTable table) {
        return "Name the clock's time zone, as in " + table.option()
                + " zone=Europe/Berlin, to have the stamps taken to standard time.";
    }

    static LocalDateTime time(long stamp) {
        return LocalDateTime.ofEpochSecond(stamp, 0, ZoneOffset.UTC);
    }

    static String text(long stamp) {
        return time(stamp).toString().replace('T', ' ');
    }
}
