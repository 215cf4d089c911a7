package org.fieldflux.daq.internal.driver;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fieldflux.core.internal.air.SonicTemperature;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.quantity.Unit;
import org.fieldflux.core.internal.sample.SampleBlock;
import org.fieldflux.formats.internal.settings.SettingsTable;

/**
 * The Gill WindMaster's records, in u-v-w or polar form, binary or as text:
 * {@code Q,u,v,w,unit,[sound speed,][temperature,]status,[four inputs,][PRT,]}.
 */
final class WindMaster extends ScriptedDriver {

    static final List<Quantity> QUANTITIES = List.of(
            Quantity.U,
            Quantity.V,
            Quantity.W,
            Quantity.SONIC_TEMPERATURE,
            Quantity.SOUND_SPEED,
            Quantity.DIAGNOSTIC,
            Quantity.analogue(1),
            Quantity.analogue(2),
            Quantity.analogue(3),
            Quantity.analogue(4),
            Reported.PRT_TEMPERATURE);
    static final int TEMPERATURE = QUANTITIES.indexOf(Quantity.SONIC_TEMPERATURE);
    static final int SOUND_SPEED = QUANTITIES.indexOf(Quantity.SOUND_SPEED);
    static final int STATUS = QUANTITIES.indexOf(Quantity.DIAGNOSTIC);
    private static final int PRT = QUANTITIES.size() - 1;

    // Metres a second in one of each unit: m/s, knots, miles an hour, km/h, feet a minute.
    private static final Map<String, Double> SPEED_UNITS =
            Map.of("M", 1.0, "N", 1852 / 3600.0, "P", 0.44704, "K", 1 / 3.6, "F", 0.00508);

    // No sonic temperature (°C) lies above this, and no speed of sound (m/s) below.
    private static final double SLOWEST_SOUND = 200;

    private final WindMasterBinary binary;

    WindMaster(SettingsTable settings) {
        super(
                settings,
                Script.NONE
                        .within(
                                Script.say(isPolled(settings) ? "*Q" : "*", "CONFIGURATION MODE"),
                                Script.say("Q\r", ""))
                        .asking("D1\r", "D2\r", "D3\r")
                        .settingUp(() -> setUp(settings)));
        binary = new WindMasterBinary(settings);
    }

    // Components with temperature, to three decimals, in m/s. The manual misprints the rates' codes.
    private static List<Command> setUp(SettingsTable settings) {
        List<String> codes = new ArrayList<>(List.of(isPolled(settings) ? "M3" : "M1", "A3", "J2", "O1", "L1", "U1"));
        if (settings.get("rate_code").isPresent()) {
            codes.add("P" + settings.get("rate_code").wholeNumber(1, 20, "the number after P in the manual"));
        }
        return codes.stream().map(code -> Script.say(code + "\r", code)).toList();
    }

    @Override
    public List<Quantity> quantities() {
        return QUANTITIES;
    }

    @Override
    public Decoder newDecoder() {
        return new TwoForms(binary, new GillFraming(WindMaster::read), GillValues.SHORTEST_LINE);
    }

    // Each record carries the measurement cycle before it.
    @Override
    Traits traits() {
        return new Traits(Counting.NONE, 0.05, 19_200, binary.isExpected() ? 13 : 45);
    }

    private static void read(List<String> fields, RecordSink sink) {
        // Gill's two-axis instruments send the same record without w.
        int unit = fields.size() > 3 && SPEED_UNITS.containsKey(fields.get(3)) ? 3 : 4;
        Double scale = fields.size() > unit ? SPEED_UNITS.get(fields.get(unit)) : null;
        int status = unit + 1;
        while (status < fields.size() && GillValues.hexByte(fields.get(status)) < 0) {
            status++;
        }
        if (scale == null
                || status >= fields.size()
                || status > unit + 3
                || fields.size() - status > PRT - STATUS + 1) {
            sink.damaged("its checksum holds, but it is not laid out as a WindMaster's record");
            return;
        }
        double[] values = SampleBlock.emptySlots(QUANTITIES.size());
        horizontal(fields.get(1), fields.get(2), scale, values);
        values[2] = unit == 4 ? scale * number(fields.get(3)) : Double.NaN;
        for (String field : fields.subList(unit + 1, status)) {
            double value = number(field);
            if (value > SLOWEST_SOUND) {
                values[SOUND_SPEED] = value;
            } else if (!Double.isNaN(value)) {
                values[TEMPERATURE] = Unit.CELSIUS.toSi(value);
            }
        }
        if (Double.isNaN(values[TEMPERATURE])) {
            values[TEMPERATURE] = SonicTemperature.fromSoundSpeed(values[SOUND_SPEED]);
        }
        values[STATUS] = GillValues.hexByte(fields.get(status));
        for (int i = status + 1; i < fields.size(); i++) {
            String field = fields.get(i);
            if (field.endsWith("C")) {
                values[PRT] = Unit.CELSIUS.toSi(number(field.substring(0, field.length() - 1)));
            } else if (STATUS + i - status < PRT) {
                values[STATUS + i - status] = number(field);
            }
        }
        GillValues.report(values, sink);
    }

    // Components always carry a sign. A direction has none, and tells where the wind comes from.
    private static void horizontal(String first, String second, double scale, double[] values) {
        double a = number(first);
        double b = scale * number(second);
        if (first.startsWith("+") || first.startsWith("-") || Double.isInfinite(a)) {
            values[0] = scale * a;
            values[1] = b;
        } else {
            GillValues.fromPolar(a, b, values);
        }
    }

    private static double number(String field) {
        return GillValues.number(field, 3);
    }
}
