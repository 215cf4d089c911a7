package org.fieldflux.daq.internal.driver;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.sample.SampleBlock;
import org.fieldflux.formats.internal.settings.SettingsTable;
import org.fieldflux.formats.internal.station.Station;
import org.fieldflux.formats.internal.text.Decimals;
import org.jspecify.annotations.Nullable;

/** The METEK USA-1 and the uSonic-3 in the same protocol: {@code M:x =  -138 y =  -148 z =   -69 t =  1624}. */
final class MetekUsa1 extends ScriptedDriver {

    private static final int BLOCK = 4;
    private static final List<Quantity> QUANTITIES = Reported.withCounts(
            2 * BLOCK, Quantity.U, Quantity.V, Quantity.W, Quantity.SONIC_TEMPERATURE, Quantity.DIAGNOSTIC);
    private static final int STATUS = QUANTITIES.indexOf(Quantity.DIAGNOSTIC);

    // A letter and a colon, then four times a label of three characters and a number of six, with blanks between.
    private static final int LINE = 41;
    private static final int STRIDE = 10;
    private static final List<String> WIND_LABELS = List.of("x =", "y =", "z =", "t =");
    private static final List<List<String>> INPUT_LABELS = List.of(
            List.of("e1=", "e2=", "e3=", "e4="), List.of("a0=", "a1=", "a2=", "a3="),
            List.of("e5=", "e6=", "e7=", "e8="), List.of("a4=", "a5=", "a6=", "a7="));
    private static final Pattern ANSWER = Pattern.compile("[A-CF-GI-LN-Z]:.*|[A-Z]{2}=\\d+");

    // The bits of the diagnostic word that this driver makes.
    private static final int ERROR_MESSAGE = 1;
    private static final int HEATER_FAULT = 2;

    private static final int SAMPLING_HERTZ = 40;

    private final int analogueLines;

    MetekUsa1(SettingsTable settings) {
        super(settings, Script.NONE.settingUp(() -> setUp(settings)));
        analogueLines = analogueLines(settings);
    }

    private static int analogueLines(SettingsTable settings) {
        return settings.get("analogue_lines").or(0).wholeNumber(0, 2, "lines of four inputs after each wind");
    }

    private static List<Command> setUp(SettingsTable settings) {
        double average = SAMPLING_HERTZ / Station.rate(settings);
        if (average != Math.rint(average)) {
            throw settings.get("rate").wrong("a whole fraction of " + SAMPLING_HERTZ + " for set_up");
        }
        // Which value of OD gives which analogue block is not known, so with inputs it is left as it is.
        return Stream.of("AT=0", "SF=" + 1000 * SAMPLING_HERTZ, "AV=" + (int) average, "OD=1")
                .limit(analogueLines(settings) == 0 ? 4 : 3)
                .map(line -> Script.say(line + "\r\n", ""))
                .toList();
    }

    @Override
    public List<Quantity> quantities() {
        return QUANTITIES;
    }

    @Override
    public Decoder newDecoder() {
        return new Lines();
    }

    @Override
    Traits traits() {
        return new Traits(Counting.NONE, Traits.UNDOCUMENTED, 19_200, (LINE + 2) * (1 + analogueLines));
    }

    @Override
    public boolean recognises(String heard, double[] record) {
        return !Double.isNaN(record[0]);
    }

    /** The four numbers after these labels, or null. There is no checksum, but a lost byte shows in the width. */
    private static double @Nullable [] numbers(Frame line, int start, List<String> labels) {
        double[] numbers = new double[BLOCK];
        for (int i = 0; i < BLOCK; i++) {
            int label = start + 2 + STRIDE * i;
            int end = label + STRIDE - 1;
            if (!line.holds(labels.get(i), label)) {
                return null;
            }
            int digits = label + 3;
            while (digits < end && line.bytes[digits] == ' ') {
                digits++;
            }
            numbers[i] = Decimals.parse(line.bytes, digits, end, false);
            if (!Double.isFinite(numbers[i]) || numbers[i] != Math.rint(numbers[i])) {
                return null;
            }
        }
        return numbers;
    }

    private final class Lines extends LineDecoder {
        private double @Nullable [] held;
        private int linesAwaited;

        @Override
        boolean provesItself(Frame last) {
            return last.length() >= LINE;
        }

        @Override
        boolean isRemark(Frame unread) {
            String text = unread.text();
            return ANSWER.matcher(text).matches() || (text.indexOf('=') < 0 && super.isRemark(unread));
        }

        @Override
        @Nullable
        String read(Frame line, RecordSink sink) {
            int start = line.length() - LINE;
            if (start >= 0
                    && line.bytes[start + 1] == ':'
                    && "MHD".indexOf(line.bytes[start]) >= 0
                    && readNumbers(line, start, sink)) {
                if (start > 0) {
                    sink.damaged("it is cut short");
                }
                return null;
            }
            // What follows must not be joined to an earlier wind.
            release(sink);
            boolean error = line.holds("E:", 0);
            if (!error && !(line.length() == 2 && (line.holds("M:", 0) || line.holds("H:", 0)))) {
                return "it is not four labelled numbers in 41 characters";
            }
            double[] values = SampleBlock.emptySlots(QUANTITIES.size());
            values[STATUS] = error ? ERROR_MESSAGE : 0;
            sink.record(values);
            return null;
        }

        private boolean readNumbers(Frame line, int start, RecordSink sink) {
            double[] wind = numbers(line, start, WIND_LABELS);
            if (wind != null || start > 0) {
                release(sink);
            }
            if (wind != null) {
                double[] values = SampleBlock.emptySlots(QUANTITIES.size());
                for (int i = 0; i < BLOCK; i++) {
                    values[i] = QUANTITIES.get(i).unit().toSi(wind[i] / 100);
                }
                values[STATUS] = line.bytes[start] == 'D' ? HEATER_FAULT : 0;
                held = values;
                linesAwaited = analogueLines;
            } else if (!readInputs(line, start)) {
                return false;
            }
            if (linesAwaited <= 0) {
                release(sink);
            }
            return true;
        }

        private boolean readInputs(Frame line, int start) {
            for (int kind = 0; kind < INPUT_LABELS.size(); kind++) {
                double[] counts = numbers(line, start, INPUT_LABELS.get(kind));
                if (counts != null) {
                    if (held != null) {
                        System.arraycopy(counts, 0, held, STATUS + 1 + kind / 2 * BLOCK, BLOCK);
                        linesAwaited--;
                    }
                    return true;
                }
            }
            return false;
        }

        private void release(RecordSink sink) {
            if (held != null) {
                sink.record(held);
                held = null;
            }
        }

        @Override
        public void finish(RecordSink sink) {
            super.finish(sink);
            release(sink);
        }
    }
}
