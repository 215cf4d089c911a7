package org.fieldflux.formats.internal.table;

import java.io.IOException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.fieldflux.core.InputException;
import org.fieldflux.core.internal.time.Micros;
import org.fieldflux.formats.internal.table.PeriodTable.Layout;
import org.fieldflux.formats.internal.text.Fields;
import org.fieldflux.formats.internal.text.LineReader;
import org.fieldflux.formats.internal.text.TimeStamps;
import org.jspecify.annotations.Nullable;

/** The row of names in a table of periods, and how the table's rows give their times. */
record PeriodHeader(Layout layout, List<String> names) {

    private static final DateTimeFormatter COMPACT =
            DateTimeFormatter.ofPattern("uuuuMMddHHmm[ss]", Locale.ROOT).withResolverStyle(ResolverStyle.STRICT);

    /** Reads on to the names. */
    static TableRows find(Path file, LineReader lines) throws IOException {
        return TableRows.find(
                        lines,
                        (names, separator) -> isAmeriFlux(names)
                                || (separator != Fields.BLANKS
                                        && index(names, "date") >= 0
                                        && index(names, "time") >= 0))
                .orElseThrow(() -> new InputException(
                        file,
                        lines.number() == 0
                                ? "is empty. Give a table of results."
                                : "has no header with TIMESTAMP_END, nor one with date and time. Give a fluxes.csv, an"
                                        + " AmeriFlux table or an EddyPro full_output."));
    }

    static PeriodHeader of(List<String> names) {
        return new PeriodHeader(isAmeriFlux(names) ? Layout.AMERIFLUX : Layout.FULL_OUTPUT, names);
    }

    private static boolean isAmeriFlux(List<String> names) {
        return index(names, "TIMESTAMP_END") >= 0 || index(names, "TIMESTAMP_START") >= 0;
    }

    private static int index(List<String> names, String name) {
        return IntStream.range(0, names.size())
                .filter(i -> names.get(i).equalsIgnoreCase(name))
                .findFirst()
                .orElse(-1);
    }

    /** Whether rows give only the start of their period. */
    boolean lacksEnds() {
        return layout == Layout.AMERIFLUX && index(names, "TIMESTAMP_END") < 0;
    }

    /** The row's end as written; its start in a table that {@link #lacksEnds}. */
    String stamp(Fields row) {
        return layout == Layout.FULL_OUTPUT
                ? (cell(row, "date") + " " + cell(row, "time"))
                : cell(row, lacksEnds() ? "TIMESTAMP_START" : "TIMESTAMP_END");
    }

    /** Empty if the table has no such column. */
    String cell(Fields row, String name) {
        int index = index(names, name);
        return index < 0 || index >= row.count() ? "" : row.text(index);
    }

    /** Null unless the stamp is yyyymmddHHMM, or a year-first date and time. An offset is not applied. */
    static @Nullable LocalDateTime time(String stamp) {
        try {
            if (stamp.matches("\\d{12}(\\d\\d|[.,]0+)?")) {
                return LocalDateTime.parse(stamp.replaceFirst("[.,]0+", ""), COMPACT);
            }
        } catch (DateTimeException e) {
            return null;
        }
        String local = stamp.replaceFirst("(?<=:\\d\\d|\\.\\d{1,9})(Z|[-+]\\d\\d:?\\d\\d)$", "");
        long micros = stamp.endsWith(" ") ? TimeStamps.NONE : new TimeStamps(ZoneOffset.UTC).parse(local);
        return micros == TimeStamps.NONE ? null : LocalDateTime.ofInstant(Micros.toInstant(micros), ZoneOffset.UTC);
    }
}
