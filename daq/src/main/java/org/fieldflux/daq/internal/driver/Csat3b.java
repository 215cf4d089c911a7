package org.fieldflux.daq.internal.driver;

import java.util.List;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.quantity.Unit;
import org.fieldflux.formats.internal.settings.SettingsTable;

/** The Campbell Scientific CSAT3B's text records: {@code ux,uy,uz,Ts,diagnostic,counter,signature}. */
final class Csat3b extends ScriptedDriver {

    private static final List<Quantity> QUANTITIES = List.of(
            Quantity.U, Quantity.V, Quantity.W, Quantity.SONIC_TEMPERATURE, Quantity.DIAGNOSTIC, Quantity.COUNTER);
    private static final int TEMPERATURE = QUANTITIES.indexOf(Quantity.SONIC_TEMPERATURE);

    private final double delay;

    Csat3b(SettingsTable settings) {
        super(settings, Script.NONE);
        // The filter takes four periods of its bandwidth (CSAT3BH manual, table 7-4).
        delay = 4 / settings.get("bandwidth").numberOr(Double.POSITIVE_INFINITY, 5, 25, "Hz");
    }

    @Override
    public List<Quantity> quantities() {
        return QUANTITIES;
    }

    @Override
    public Decoder newDecoder() {
        return new SignedLines(QUANTITIES.size(), (values, sink) -> {
            values[TEMPERATURE] = Unit.CELSIUS.toSi(values[TEMPERATURE]);
            sink.record(values);
        });
    }

    @Override
    Traits traits() {
        return new Traits(Counting.RECORDS, delay, 115_200, 44);
    }
}
