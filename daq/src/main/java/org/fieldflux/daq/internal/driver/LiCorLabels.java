package org.fieldflux.daq.internal.driver;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;
import org.fieldflux.formats.internal.text.Decimals;
import org.jspecify.annotations.Nullable;

/** Reads the {@code (Name value)} pairs of one parenthesised record. */
final class LiCorLabels {

    private static final int MOST_REMEMBERED = 256;

    private final Columns columns;

    // Labels come in the same order every time, so each is looked up only when it is not the one expected.
    private final List<Label> usual = new ArrayList<>();

    private record Label(String name, Columns.Column column) {}

    LiCorLabels(Columns columns) {
        this.columns = columns;
    }

    /** The values from this position to the closing parenthesis; null if that is not what stands there. */
    double @Nullable [] read(Frame frame, int from) {
        double[] values = columns.emptyRecord();
        byte[] bytes = frame.bytes;
        int end = frame.length() - 1;
        int position = 0;
        int i = from;
        while (i < end) {
            if (bytes[i] == ' ') {
                i++;
                continue;
            }
            int blank = i + 1;
            while (blank < end && Character.isLetterOrDigit(bytes[blank])) {
                blank++;
            }
            int close = blank;
            while (close < end && bytes[close] >= ' ' && bytes[close] != '(' && bytes[close] != ')') {
                close++;
            }
            if (bytes[i] != '('
                    || bytes[blank] != ' '
                    || close == end
                    || bytes[close] != ')'
                    || position == MOST_REMEMBERED) {
                return null;
            }
            Columns.Column column = columnAt(position++, frame, i + 1, blank);
            // A field that comes twice is two records run together.
            if (column.slot() >= 0
                    && !(Double.isNaN(values[column.slot()])
                            && column.put(Decimals.parse(bytes, blank + 1, close, false), values))) {
                return null;
            }
            i = close + 1;
        }
        return values;
    }

    private Columns.Column columnAt(int position, Frame frame, int from, int to) {
        if (position < usual.size()) {
            Label expected = usual.get(position);
            if (expected.name().length() == to - from && frame.holds(expected.name(), from)) {
                return expected.column();
            }
            usual.subList(position, usual.size()).clear();
        }
        String name = new String(frame.bytes, from, to - from, ISO_8859_1);
        usual.add(new Label(name, columns.of(name)));
        return usual.get(position).column();
    }
}
