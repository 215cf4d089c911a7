package org.fieldflux.daq.internal.driver;

import org.fieldflux.core.internal.air.SonicTemperature;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.quantity.Unit;
import org.fieldflux.core.internal.sample.SampleBlock;
import org.fieldflux.formats.internal.text.Decimals;
import org.fieldflux.formats.internal.text.Fields;
import org.jspecify.annotations.Nullable;

/** A Young 81000's lines of numbers, whose meaning its format letters give. */
final class YoungLines extends LineDecoder {

    static final int STATUS = Young81000.QUANTITIES.indexOf(Quantity.DIAGNOSTIC);

    private static final int TEMPERATURE = Young81000.QUANTITIES.indexOf(Quantity.SONIC_TEMPERATURE);
    private static final int SOUND_SPEED = Young81000.QUANTITIES.indexOf(Quantity.SOUND_SPEED);

    // How far (K) a sonic temperature may lie from that of the speed of sound beside it.
    private static final double AGREEMENT = 2;

    private final String stated;
    private final Fields fields = new Fields(Fields.BLANKS);

    /** With an empty format, only the two that can be told from the line itself are read. */
    YoungLines(String format) {
        stated = format;
    }

    @Override
    @Nullable
    String read(Frame line, RecordSink sink) {
        fields.split(line.bytes, 0, line.length(), Integer.MAX_VALUE);
        String format = stated.isEmpty() ? recognised() : stated;
        if (format.isEmpty()) {
            return "it is neither the factory's format nor 5AB; give its letters with `format`";
        }
        int expected = format.length() + (format.contains("5") ? 2 : 0);
        if (fields.count() != expected) {
            return "it has " + fields.count() + " fields, but format " + format + " has " + expected;
        }
        double[] values = SampleBlock.emptySlots(Young81000.QUANTITIES.size());
        double[] polar = new double[3];
        int field = 0;
        for (int i = 0; i < format.length(); i++) {
            char letter = format.charAt(i);
            for (int k = 0; k < (letter == '5' ? 3 : 1); k++) {
                double value = fields.number(field++);
                if (value == Decimals.MALFORMED && letter != '-') {
                    return "its field " + field + " is not a number";
                }
                switch (letter) {
                    case '5' -> values[k] = value;
                    case '7', '8', '9' -> polar[letter - '7'] = value;
                    case 'A' -> values[SOUND_SPEED] = value;
                    case 'B' -> values[TEMPERATURE] = Unit.CELSIUS.toSi(value);
                    case 'E' -> values[STATUS] = value;
                    default -> {}
                }
            }
        }
        if (!format.contains("5")) {
            double horizontal = polar[0] * StrictMath.cos(Math.toRadians(polar[2]));
            values[0] = horizontal * StrictMath.sin(Math.toRadians(polar[1]));
            values[1] = horizontal * StrictMath.cos(Math.toRadians(polar[1]));
            values[2] = polar[0] * StrictMath.sin(Math.toRadians(polar[2]));
        }
        if (!format.contains("B")) {
            values[TEMPERATURE] = SonicTemperature.fromSoundSpeed(values[SOUND_SPEED]);
        }
        sink.record(values);
        return null;
    }

    // Both have five fields, but angles are printed with one decimal and speeds with two.
    private String recognised() {
        int count = fields.count();
        if (count < 5
                || count > 6
                || decimals(0) != 2
                || decimals(1) != decimals(2)
                || (count == 6 && decimals(5) != 0)
                || !(Math.abs(SonicTemperature.fromSoundSpeed(fields.number(3)) - Unit.CELSIUS.toSi(fields.number(4)))
                        < AGREEMENT)) {
            return "";
        }
        String rest = count == 6 ? "ABE" : "AB";
        return decimals(1) == 1 ? "789" + rest : decimals(1) == 2 ? "5" + rest : "";
    }

    private int decimals(int field) {
        return Bytes.decimals(fields.bytes(), fields.start(field), fields.end(field));
    }
}
