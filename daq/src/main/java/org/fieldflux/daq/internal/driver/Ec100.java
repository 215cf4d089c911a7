package org.fieldflux.daq.internal.driver;

import java.util.List;
import java.util.stream.Stream;
import org.fieldflux.core.internal.quantity.Gas;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.quantity.Unit;
import org.fieldflux.core.internal.site.InstrumentModel;
import org.fieldflux.formats.internal.settings.SettingsTable;

/** Campbell Scientific's EC100 box with an IRGASON, or an EC150 and a CSAT3A, in binary or text. */
final class Ec100 extends ScriptedDriver {

    private static final Quantity GAS_DIAGNOSTIC = Quantity.plain("gas_diagnostic");
    private static final List<Quantity> OF_SONIC = List.of(
            Quantity.U, Quantity.V, Quantity.W, Quantity.SONIC_TEMPERATURE, Quantity.DIAGNOSTIC, Quantity.COUNTER);
    private static final List<Quantity> OF_GAS = List.of(
            Gas.CO2.density(),
            Gas.H2O.density(),
            GAS_DIAGNOSTIC,
            Quantity.AIR_TEMPERATURE,
            Quantity.PRESSURE,
            Quantity.SIGNAL_STRENGTH,
            Reported.H2O_SIGNAL_STRENGTH);
    private static final List<Quantity> QUANTITIES =
            Stream.concat(OF_SONIC.stream(), OF_GAS.stream()).toList();

    // Positions in a record. The 13th field differs between units and is not read.
    private static final int FIELDS = 14;
    private static final int SONIC_FLAGS = 4;
    private static final int GAS_FLAGS = 7;
    private static final int COUNTER = 13;

    private static final int SIGNED_BYTES = 4 * FIELDS;
    private static final int FRAME = SIGNED_BYTES + 4;
    private static final long NO_GAS_DATA = 0xFFFF_FFFFL;
    private static final int BAD_TEMPERATURE = 1 << 10;
    private static final int BAD_PRESSURE = 1 << 11;

    private final double delay;

    Ec100(SettingsTable settings) {
        super(settings, Script.NONE);
        // The filter takes four periods of its bandwidth.
        delay = 4 / settings.get("bandwidth").or(20).number(5, 25, "Hz");
    }

    @Override
    public List<Quantity> quantities() {
        return QUANTITIES;
    }

    @Override
    public List<Route> routes() {
        return OF_SONIC.stream().map(Route::of).toList();
    }

    @Override
    public List<Route> routesOf(InstrumentModel guest) {
        return guest != InstrumentModel.EC150
                ? List.of()
                : OF_GAS.stream()
                        .map(one -> new Route(one.equals(GAS_DIAGNOSTIC) ? Quantity.DIAGNOSTIC : one, one))
                        .toList();
    }

    @Override
    public Decoder newDecoder() {
        return new TwoForms(new Binary(), new SignedLines(FIELDS, Ec100::report), 40);
    }

    @Override
    Traits traits() {
        return new Traits(Counting.RECORDS, delay, 115_200, FRAME);
    }

    // Without a gas head it sends zeros for the temperature, pressure and signals.
    private static void report(double[] sent, RecordSink sink) {
        long flags = (long) sent[GAS_FLAGS] & NO_GAS_DATA;
        double percent = flags == NO_GAS_DATA ? Double.NaN : 100;
        sink.record(new double[] {
            sent[0],
            sent[1],
            sent[2],
            Unit.CELSIUS.toSi(sent[3]),
            sent[SONIC_FLAGS],
            sent[COUNTER],
            Unit.MILLIGRAMS_PER_CUBIC_METRE.toSi(sent[5]) / Gas.CO2.molarMass(),
            Unit.GRAMS_PER_CUBIC_METRE.toSi(sent[6]) / Gas.H2O.molarMass(),
            Double.isNaN(sent[GAS_FLAGS]) ? Double.NaN : (double) flags,
            (flags & BAD_TEMPERATURE) == 0 ? Unit.CELSIUS.toSi(sent[8]) : Double.NaN,
            (flags & BAD_PRESSURE) == 0 ? Unit.KILOPASCAL.toSi(sent[9]) : Double.NaN,
            percent * sent[10],
            percent * sent[11]
        });
    }

    private static final class Binary implements BinaryForm {

        // The sync word alone would not do: it also occurs inside numbers.
        @Override
        public int lengthEndingAt(byte[] bytes, int from, int end) {
            int start = end - FRAME;
            boolean good = start >= from
                    && Bytes.syncEndsAt(bytes, end)
                    && Bytes.signature(bytes, start, start + SIGNED_BYTES)
                            == Bytes.littleEndian(bytes, start + SIGNED_BYTES);
            return good ? FRAME : 0;
        }

        @Override
        public void read(byte[] bytes, int from, int length, RecordSink sink) {
            double[] sent = new double[FIELDS];
            for (int i = 0; i < FIELDS; i++) {
                int word = Bytes.littleEndian(bytes, from + 4 * i) | Bytes.littleEndian(bytes, from + 4 * i + 2) << 16;
                double value = i == SONIC_FLAGS || i == GAS_FLAGS || i == COUNTER
                        ? (double) Integer.toUnsignedLong(word)
                        : Float.intBitsToFloat(word);
                sent[i] = Double.isFinite(value) ? value : Double.NaN;
            }
            report(sent, sink);
        }
    }
}
