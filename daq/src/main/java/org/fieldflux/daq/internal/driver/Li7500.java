package org.fieldflux.daq.internal.driver;

import java.util.List;
import org.fieldflux.core.internal.quantity.Gas;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.quantity.Unit;
import org.fieldflux.core.internal.site.InstrumentModel;
import org.fieldflux.formats.internal.settings.SettingsTable;

/** The LI-COR LI-7500 family: with labels, without, or as a table. */
final class Li7500 extends ScriptedDriver {

    private enum Variant {
        UNSTATED,
        ORIGINAL,
        A,
        RS,
        DS
    }

    private final Columns columns = new Columns();
    private final List<String> listed;
    private final boolean original;

    Li7500(SettingsTable settings) {
        super(settings, LiCorBox.script(settings, "Ndx", "DiagVal", "CO2D", "H2OD", "Temp", "Pres"));
        Variant variant = settings.get("variant").or("unstated").choice(Variant.class);
        original = variant == Variant.UNSTATED || variant == Variant.ORIGINAL;
        // An A has either scale, by its software.
        String scale = switch (variant) {
            case ORIGINAL -> "agc";
            case RS, DS -> "strength";
            case UNSTATED, A -> "unknown";
        };
        columns.add(Gas.CO2.density(), "CO2D", "CO2 (mmol/m^3)");
        columns.add(Gas.H2O.density(), "H2OD", "H2O (mmol/m^3)");
        columns.add(Quantity.PRESSURE, "Pres", "Pressure (kPa)");
        columns.add(new Quantity("temperature", Unit.CELSIUS), "Temp", "Temperature (C)");
        columns.add(Reported.CO2_ABSORPTANCE, "CO2Raw", "CO2 Absorptance");
        columns.add(Reported.H2O_ABSORPTANCE, "H2ORaw", "H2O Absorptance");
        columns.add(Quantity.SIGNAL_STRENGTH);
        columns.add(Quantity.analogue(1));
        columns.add(Reported.COOLER_VOLTAGE, "Cooler", "Cooler Voltage (V)");
        int status = columns.add(Quantity.DIAGNOSTIC, "DiagVal", "Diagnostic Value");
        // Taken for an open path, an enclosed one would give a plausible flux that is a quarter too small.
        columns.refuse(
                record -> Li7200.isEnclosed("", record[status]),
                "its status word is an LI-7200's; set the model to li-7200");
        columns.add(Quantity.COUNTER, "Ndx", "Sequence Number");
        LiCorBox.addColumns(columns, settings.get("signal_scale").or(scale).choice(LiCorBox.SignalScale.class));
        listed = columns.listedIn(settings.get("fields"));
    }

    @Override
    public List<Quantity> quantities() {
        return columns.quantities();
    }

    @Override
    public List<Route> routes() {
        return LiCorBox.own(columns).stream().map(Route::of).toList();
    }

    @Override
    public List<Route> routesOf(InstrumentModel guest) {
        return LiCorBox.routesOf(guest);
    }

    @Override
    public Decoder newDecoder() {
        return new LiCorGrammar(columns, listed, original);
    }

    // The delay is that with the instrument's Delay setting at 0.
    @Override
    Traits traits() {
        return new Traits(Counting.CLOCK, original ? 0.186 : LiCorBox.LATER_DELAY, 38_400, 30);
    }

    @Override
    public boolean recognises(String heard, double[] record) {
        return record[0] > 0 && !Li7200.isEnclosed(heard, record[columns.slot(Quantity.DIAGNOSTIC)]);
    }
}
