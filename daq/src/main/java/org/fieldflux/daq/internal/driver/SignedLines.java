package org.fieldflux.daq.internal.driver;

import java.util.function.BiConsumer;
import org.fieldflux.formats.internal.text.Decimals;
import org.fieldflux.formats.internal.text.Fields;
import org.jspecify.annotations.Nullable;

/** Campbell Scientific's text records: numbers with commas between, and a signature of them in four hex digits. */
final class SignedLines extends LineDecoder {

    private static final int SIGNATURE_DIGITS = 4;
    private static final int WIDEST_FIELD = 16;

    private final int count;
    private final BiConsumer<double[], RecordSink> reader;
    private final Fields fields = new Fields(',');

    /** The reader is given so many numbers, as they were sent. */
    SignedLines(int count, BiConsumer<double[], RecordSink> reader) {
        this.count = count;
        this.reader = reader;
    }

    @Override
    boolean provesItself(Frame last) {
        return true;
    }

    // Where a line end was lost, the signature shows where the good record begins.
    @Override
    @Nullable
    String read(Frame line, RecordSink sink) {
        int comma = line.length() - SIGNATURE_DIGITS - 1;
        int stated = line.holds(",", comma) ? line.hex(comma + 1, line.length()) : -1;
        double[] numbers = new double[count];
        for (int start = Math.max(0, comma - count * WIDEST_FIELD); stated >= 0 && start < comma; start++) {
            if (Bytes.signature(line.bytes, start, comma) == stated && parse(line, start, comma, numbers)) {
                if (start > 0) {
                    sink.damaged("it is cut short");
                }
                reader.accept(numbers, sink);
                return null;
            }
        }
        return "it is not " + count + " numbers and their signature";
    }

    private boolean parse(Frame line, int from, int to, double[] numbers) {
        fields.split(line.bytes, from, to, count + 1);
        boolean good = fields.count() == count;
        for (int i = 0; good && i < count; i++) {
            numbers[i] = fields.number(i);
            good = numbers[i] != Decimals.MALFORMED;
        }
        return good;
    }
}
