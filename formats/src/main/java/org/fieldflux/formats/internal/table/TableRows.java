package org.fieldflux.formats.internal.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.fieldflux.formats.internal.text.Decimals;
import org.fieldflux.formats.internal.text.Fields;
import org.fieldflux.formats.internal.text.LineReader;

/** Walks the rows of a delimited table in the file's order, and counts those that are damaged. */
public final class TableRows {

    private static final int MOST_LINES_ABOVE = 200;

    private final LineReader lines;
    private final Fields fields;
    private final List<String> names;
    private final List<String> above;
    private final Tally damaged = new Tally("damaged row", "skipped");
    private final Tally invalid = new Tally("invalid value", "taken as missing");

    private TableRows(LineReader lines, char separator, List<String> names, List<String> above) {
        this.lines = lines;
        this.fields = new Fields(separator);
        this.names = names;
        this.above = above;
    }

    /**
     * Reads on to the names, past comments, titles and EddyPro's row of groups.
     *
     * @param areNames is asked about each line's cells under each separator
     */
    public static Optional<TableRows> find(LineReader lines, BiPredicate<List<String>, Character> areNames)
            throws IOException {
        List<String> above = new ArrayList<>();
        while (lines.number() < MOST_LINES_ABOVE && lines.next()) {
            for (char separator : new char[] {',', ';', '\t', '|', Fields.BLANKS}) {
                List<String> names = Fields.of(lines.text(), separator);
                if (names.isEmpty() || names.get(0).startsWith("#")) {
                    continue;
                }
                int width = names.size();
                while (width > 0 && names.get(width - 1).isEmpty()) {
                    width--;
                }
                if (areNames.test(names, separator)) {
                    return Optional.of(new TableRows(lines, separator, names.subList(0, width), above));
                }
            }
            above.add(lines.text());
        }
        return Optional.empty();
    }

    public List<String> names() {
        return names;
    }

    /** The lines before the names. */
    public List<String> above() {
        return above;
    }

    /** Moves to the next row that is neither empty nor a comment; false at the end of the file. */
    public boolean next() throws IOException {
        while (lines.next()) {
            fields.split(lines.bytes(), lines.start(), lines.end(), Integer.MAX_VALUE);
            if (fields.filledCount() > 0
                    && (fields.start(0) == fields.end(0) || lines.bytes()[fields.start(0)] != '#')) {
                return true;
            }
        }
        return false;
    }

    public long line() {
        return lines.number();
    }

    public Fields fields() {
        return fields;
    }

    public List<String> cells() {
        return Fields.of(lines.text(), fields.separator());
    }

    /** Whether the row has a cell for each name. If not, it is counted as skipped. */
    public boolean isWhole() {
        boolean whole = fields.count() >= names.size() && fields.filledCount() <= names.size();
        if (!whole) {
            skip(fields.count() + " cells under " + names.size() + " names");
        }
        return whole;
    }

    /** Counts the row as damaged. */
    public void skip(String cause) {
        damaged.add(line(), cause);
    }

    /** NaN if it is missing or, which is counted, no number. */
    public double number(int column) {
        double value = fields.number(column);
        if (value == Decimals.MALFORMED) {
            invalid.add(line(), names.get(column) + " is " + Tally.quoted(fields.text(column)));
        }
        // Older AmeriFlux tables have -6999 as a second mark.
        return value == Decimals.MALFORMED || value == Decimals.MISSING || value == -6999 ? Double.NaN : value;
    }

    /** What was skipped so far, in words. */
    public List<String> faults(Path file) {
        return Stream.of(damaged, invalid)
                .flatMap(tally -> tally.message(file).stream())
                .toList();
    }
}
