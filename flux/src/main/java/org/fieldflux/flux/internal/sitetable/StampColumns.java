package org.fieldflux.flux.internal.sitetable;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fieldflux.core.internal.time.Micros;
import org.fieldflux.flux.internal.sitetable.TimeRules.Mark;
import org.fieldflux.formats.internal.text.Fields;
import org.fieldflux.formats.internal.text.TimePattern;
import org.fieldflux.formats.internal.text.TimeStamps;

/** The columns that give a row its time. Times are seconds since 1970 on the table's own clock. */
final class StampColumns {

    static final long NONE = Long.MIN_VALUE;

    private static final List<Known> KNOWN = List.of(
            new Known(Optional.of(Mark.START), "TIMESTAMP_START"),
            new Known(Optional.of(Mark.END), "TIMESTAMP_END"),
            new Known(Optional.of(Mark.MIDDLE), "TIMESTAMP_MIDDLE"),
            new Known(Optional.of(Mark.END), "YEAR,DOY,HOUR"),
            new Known(Optional.empty(), "DATE,TIME"),
            new Known(Optional.empty(), "TIMESTAMP"),
            new Known(Optional.empty(), "DATETIME"),
            new Known(Optional.empty(), "DATE_TIME"),
            new Known(Optional.empty(), "DATE TIME"),
            new Known(Optional.empty(), "TIME"));

    private final List<String> names;
    private final int[] columns;
    private final int endColumn;
    private final Optional<Mark> marks;
    private final Optional<TimePattern> format;
    private final TimeStamps plain = new TimeStamps(ZoneOffset.UTC);
    private final TimeStamps otherClock = new TimeStamps(ZoneOffset.ofHours(1));

    private record Known(Optional<Mark> marks, String names) {}

    private StampColumns(List<String> header, List<String> keys, int[] columns, Optional<Mark> marks, TimeRules rules) {
        this.columns = columns;
        this.marks = marks;
        names = Arrays.stream(columns).mapToObj(header::get).toList();
        format = rules.format();
        endColumn =
                rules.columns().isEmpty() && marks.equals(Optional.of(Mark.START)) ? keys.indexOf("TIMESTAMP_END") : -1;
    }

    /** Empty unless these are the names of a table with time stamps. */
    static Optional<StampColumns> find(List<String> header, TimeRules rules) {
        List<String> keys = header.stream().map(ColumnNames::key).toList();
        List<Known> sought = KNOWN;
        if (!rules.columns().isEmpty()) {
            String named = rules.columns().stream().map(ColumnNames::key).collect(Collectors.joining(","));
            sought = List.of(KNOWN.stream()
                    .filter(known -> known.names.equals(named))
                    .findFirst()
                    .orElse(new Known(Optional.empty(), named)));
        }
        for (Known known : sought) {
            int[] columns = Arrays.stream(known.names.split(","))
                    .mapToInt(keys::indexOf)
                    .toArray();
            if (Arrays.stream(columns).allMatch(column -> column >= 0) && header.size() > columns.length) {
                // EddyPro's tables, which have DOY beside date and time, are stamped at the end.
                boolean eddyPro = known.names.equals("DATE,TIME") && keys.contains("DOY");
                return Optional.of(
                        new StampColumns(header, keys, columns, eddyPro ? Optional.of(Mark.END) : known.marks, rules));
            }
        }
        return Optional.empty();
    }

    List<String> names() {
        return names;
    }

    /** Empty if the names do not tell. */
    Optional<Mark> marks() {
        return marks;
    }

    /** Whether rows give their end beside their start. */
    boolean hasEnd() {
        return endColumn >= 0;
    }

    /** The row's stamp as written. */
    String text(Fields row) {
        return Arrays.stream(columns)
                .mapToObj(column -> column < row.count() ? row.text(column) : "")
                .collect(Collectors.joining(" "));
    }

    /** Whether the row's stamp ends in Z or an offset, so that {@link #time} gives UTC. */
    boolean carriesOffset(Fields row) {
        return format.isEmpty()
                && columns.length <= 2
                && row.end(columns[columns.length - 1]) - row.start(columns[columns.length - 1]) > 5
                && (columns.length == 1
                        ? parse(plain, row, columns[0]) == parse(otherClock, row, columns[0])
                        : plain.parse(text(row)) == otherClock.parse(text(row)));
    }

    /** {@link #NONE} if it cannot be read. */
    long time(Fields row) {
        if (columns.length == 1) {
            return time(row, columns[0]);
        }
        if (format.isPresent() || columns.length == 2) {
            return time(text(row));
        }
        return fromNumbers(row);
    }

    long end(Fields row) {
        return time(row, endColumn);
    }

    private long time(Fields row, int column) {
        if (format.isPresent()) {
            return time(row.text(column));
        }
        long micros = parse(plain, row, column);
        return micros == TimeStamps.NONE ? NONE : Math.floorDiv(micros, Micros.PER_SECOND);
    }

    private long time(String text) {
        if (format.isPresent()) {
            return format.get()
                    .timeOf(text)
                    .map(time -> time.toEpochSecond(ZoneOffset.UTC))
                    .orElse(NONE);
        }
        long micros = text.endsWith(" ") ? TimeStamps.NONE : plain.parse(text);
        return micros == TimeStamps.NONE ? NONE : Math.floorDiv(micros, Micros.PER_SECOND);
    }

    private static long parse(TimeStamps stamps, Fields row, int column) {
        return stamps.parse(row.bytes(), row.start(column), row.end(column));
    }

    // Year, day of year and hour; or year, month, day, hour and perhaps minute. The hour may have decimals.
    private long fromNumbers(Fields row) {
        boolean byDayOfYear = columns.length == 3;
        double year = row.number(columns[0]);
        double month = byDayOfYear ? 1 : row.number(columns[1]);
        double day = row.number(columns[byDayOfYear ? 1 : 2]);
        double hour = row.number(columns[byDayOfYear ? 2 : 3]) + (columns.length > 4 ? row.number(columns[4]) / 60 : 0);
        if (!isWhole(year, 1000, 9999) || !isWhole(month, 1, 12) || !(hour >= 0 && hour <= 24)) {
            return NONE;
        }
        LocalDate first = LocalDate.of((int) year, (int) month, 1);
        // A year's last stamp may stand under the day after its last.
        int days = byDayOfYear ? first.lengthOfYear() + (hour == 0 ? 1 : 0) : first.lengthOfMonth();
        return isWhole(day, 1, days) ? 86_400 * (first.toEpochDay() + (long) day - 1) + Math.round(3600 * hour) : NONE;
    }

    private static boolean isWhole(double value, int least, int most) {
        return value >= least && value <= most && value == Math.rint(value);
    }
}
