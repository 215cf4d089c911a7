package org.fieldflux.flux.internal.sitetable;

import java.nio.file.Path;
import org.fieldflux.core.InputException;
import org.fieldflux.formats.internal.text.Fields;

/** Where a comma may be a decimal mark, tells from the table's other numbers that 1,234 or 1.234 is over a thousand. */
final class DecimalMarks {

    private final Use point = new Use();
    private final Use comma = new Use();

    private static final class Use {
        boolean surelyDecimal;
        long firstLine;
        String firstCell = "";
    }

    /** Takes note of a cell that holds a number. */
    void see(Fields row, int column, long line) {
        byte[] bytes = row.bytes();
        int end = row.end(column);
        for (int i = row.start(column); i < end; i++) {
            if (bytes[i] == '.' || bytes[i] == ',') {
                Use use = bytes[i] == '.' ? point : comma;
                use.surelyDecimal |= end - i != 4 || !(Math.abs(row.number(column)) >= 1);
                if (use.firstLine == 0) {
                    use.firstLine = line;
                    use.firstCell = row.text(column);
                }
                return;
            }
        }
    }

    void refuseThousands(Path file) {
        Use doubtful = comma.surelyDecimal ? point : comma;
        if (point.firstLine > 0 && comma.firstLine > 0 && !doubtful.surelyDecimal) {
            throw new InputException(
                    file,
                    doubtful.firstLine,
                    doubtful.firstCell
                            + " seems to have a thousands separator, since other numbers have the other decimal mark. Save the table without such separators.");
        }
    }
}
