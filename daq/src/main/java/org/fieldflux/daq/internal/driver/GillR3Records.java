package org.fieldflux.daq.internal.driver;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldflux.core.internal.air.SonicTemperature;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.quantity.Unit;
import org.fieldflux.core.internal.sample.SampleBlock;

/**
 * Reads a Gill R3's records: a status address, its data, three winds, then what is switched on. Addresses 2 and 3 tell
 * what that is, so the first few records wait for them.
 */
final class GillR3Records implements BinaryForm {

    static final int UNKNOWN = -1;
    static final int MOST_INPUTS = 6;
    static final List<Quantity> QUANTITIES = Stream.concat(
                    Stream.of(
                            Quantity.U,
                            Quantity.V,
                            Quantity.W,
                            Quantity.SONIC_TEMPERATURE,
                            Quantity.SOUND_SPEED,
                            Quantity.DIAGNOSTIC,
                            Reported.PRT_TEMPERATURE),
                    IntStream.rangeClosed(1, MOST_INPUTS).mapToObj(Quantity::analogue))
            .toList();

    private static final int TEMPERATURE = QUANTITIES.indexOf(Quantity.SONIC_TEMPERATURE);
    private static final int SOUND_SPEED = QUANTITIES.indexOf(Quantity.SOUND_SPEED);
    private static final int STATUS = QUANTITIES.indexOf(Quantity.DIAGNOSTIC);
    private static final int PRT = QUANTITIES.indexOf(Reported.PRT_TEMPERATURE);

    private static final byte HEADER = (byte) 0xBA;
    private static final int HIGHEST_ADDRESS = 10;
    private static final int SHORTEST = 11;
    private static final int LONGEST = SHORTEST + 2 * (2 + MOST_INPUTS);
    private static final int MOST_WAITING = 30;
    private static final double VOLTS_PER_COUNT = 5.0 / 8192;

    private final double degreesPerCount;
    private final Deque<List<String>> waiting = new ArrayDeque<>();
    private int mode;
    private int inputs;
    private int alignment = UNKNOWN;

    private enum Winds {
        COMPONENTS,
        PATH_SPEEDS,
        POLAR
    }

    private enum Scale {
        OFF,
        SPEED,
        KELVIN,
        CELSIUS
    }

    GillR3Records(int mode, int inputs, double degreesPerCount) {
        this.mode = mode;
        this.inputs = inputs;
        this.degreesPerCount = degreesPerCount;
    }

    @Override
    public int lengthEndingAt(byte[] bytes, int from, int end) {
        // While no frame is found, one of any length may tell a new layout.
        if (frameLength() == 0 || end - from > 3 * LONGEST) {
            for (int length = SHORTEST; length <= LONGEST; length += 2) {
                if (isFrame(bytes, from, end, length)) {
                    learn(bytes[end - length + 2], bytes[end - length + 3] & 0xFF);
                }
            }
        }
        return frameLength() > 0 && isFrame(bytes, from, end, frameLength()) ? frameLength() : 0;
    }

    @Override
    public boolean isBegun(byte[] bytes, int from, int end) {
        return end - from < frameLength() && bytes[from] == HEADER;
    }

    @Override
    public void read(byte[] bytes, int from, int length, RecordSink sink) {
        learn(bytes[from + 2], bytes[from + 3] & 0xFF);
        if (winds() == Winds.POLAR && Double.isNaN(degreesPerCount)) {
            sink.damaged(GillValues.NO_DIRECTION_SCALE);
            return;
        }
        double[] sent = new double[(length - 5) / 2];
        for (int i = 0; i < sent.length; i++) {
            int word = Bytes.bigEndian(bytes, from + 4 + 2 * i);
            Scale scale = i < 3 || i >= firstInput() ? Scale.OFF : i == 3 && sound() != Scale.OFF ? sound() : prt();
            double step = i >= firstInput()
                    ? VOLTS_PER_COUNT
                    : i == 0 && winds() == Winds.POLAR ? degreesPerCount : GillValues.HUNDREDTH;
            sent[i] = step * (scale == Scale.SPEED || scale == Scale.KELVIN ? word : (short) word);
        }
        report(bytes[from + 2], bytes[from + 3] & 0xFF, sent, sink);
    }

    void readText(List<String> fields, RecordSink sink) {
        if (fields.size() < 5 || GillValues.hexByte(fields.get(0)) < 0 || GillValues.hexByte(fields.get(1)) < 0) {
            sink.damaged("its checksum holds, but it is not laid out as an R3's record");
            return;
        }
        learn(GillValues.hexByte(fields.get(0)), GillValues.hexByte(fields.get(1)));
        waiting.add(fields);
        while (mode != UNKNOWN && !waiting.isEmpty()) {
            List<String> next = waiting.remove();
            double[] sent = new double[next.size() - 2];
            Arrays.setAll(sent, i -> GillValues.number(next.get(i + 2), 2));
            report(GillValues.hexByte(next.get(0)), GillValues.hexByte(next.get(1)), sent, sink);
        }
        dropWaiting(MOST_WAITING, sink);
    }

    /** Gives up all but so many of the records that wait for the layout. */
    void dropWaiting(int kept, RecordSink sink) {
        while (waiting.size() > kept) {
            waiting.remove();
            sink.damaged("no status address 2 has told what its fields are; give output_mode");
        }
    }

    private void report(int address, int data, double[] sent, RecordSink sink) {
        if (winds() == Winds.PATH_SPEEDS) {
            sink.damaged("it holds path speeds; set the sonic to WINDREP UVW CAL");
            return;
        }
        if (sent.length < firstInput() || sent.length > firstInput() + MOST_INPUTS) {
            sink.damaged("it does not hold the fields that its status announces");
            return;
        }
        if (address == 1 && (data & 0x10) != alignment) {
            alignment = data & 0x10;
            sink.identity(
                    alignment == 0
                            ? "u lies along transducer axis 1, so on_axis should be true"
                            : "u lies along the north spar, so on_axis should be false");
        }
        double[] values = SampleBlock.emptySlots(QUANTITIES.size());
        System.arraycopy(sent, 0, values, 0, 3);
        if (winds() == Winds.POLAR) {
            GillValues.fromPolar(sent[0], sent[1], values);
        }
        if (sound() == Scale.SPEED) {
            values[SOUND_SPEED] = sent[3];
            values[TEMPERATURE] = SonicTemperature.fromSoundSpeed(sent[3]);
        } else if (sound() != Scale.OFF) {
            values[TEMPERATURE] = kelvin(sent[3], sound());
        }
        values[PRT] = prt() == Scale.OFF ? Double.NaN : kelvin(sent[firstInput() - 1], prt());
        values[STATUS] = address == 0 ? data : 0;
        System.arraycopy(sent, firstInput(), values, PRT + 1, sent.length - firstInput());
        GillValues.report(values, sink);
    }

    private void learn(int address, int data) {
        if (address == 2) {
            mode = data;
        } else if (address == 3 && (data & 7) <= MOST_INPUTS) {
            inputs = data & 7;
        }
    }

    private static boolean isFrame(byte[] bytes, int from, int end, int length) {
        int start = end - length;
        // A frame and the next one's header together also pass the checksum.
        return start >= from
                && (start == from || bytes[end - 1] != HEADER || bytes[end - 2] != HEADER)
                && bytes[start] == HEADER
                && bytes[start + 1] == HEADER
                && (bytes[start + 2] & 0xFF) <= HIGHEST_ADDRESS
                && Bytes.xor(bytes, start + 2, end) == 0;
    }

    private int frameLength() {
        return mode == UNKNOWN || inputs == UNKNOWN ? 0 : SHORTEST + 2 * (firstInput() - 3 + inputs);
    }

    private int firstInput() {
        return 3 + (sound() == Scale.OFF ? 0 : 1) + (prt() == Scale.OFF ? 0 : 1);
    }

    private Winds winds() {
        return (mode & 3) == 0 ? Winds.COMPONENTS : (mode & 3) == 1 ? Winds.PATH_SPEEDS : Winds.POLAR;
    }

    private Scale sound() {
        return switch (mode >> 4 & 3) {
            case 0 -> Scale.OFF;
            case 1 -> Scale.SPEED;
            case 2 -> Scale.KELVIN;
            default -> Scale.CELSIUS;
        };
    }

    private Scale prt() {
        return (mode >> 6 & 3) == 0 ? Scale.OFF : (mode >> 6 & 3) == 1 ? Scale.KELVIN : Scale.CELSIUS;
    }

    private static double kelvin(double value, Scale scale) {
        return scale == Scale.KELVIN ? value : Unit.CELSIUS.toSi(value);
    }
}
