package org.fieldflux.daq.internal.driver;

import java.util.List;
import org.fieldflux.core.internal.air.Atmosphere;
import org.fieldflux.core.internal.quantity.Gas;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.quantity.Unit;
import org.fieldflux.core.internal.site.InstrumentModel;
import org.fieldflux.formats.internal.settings.SettingsTable;

/** The LI-COR LI-7200 and LI-7200RS: with labels, without, or as a table. */
final class Li7200 extends ScriptedDriver {

    // The cell is nearer the temperature of its outlet.
    private static final double OUTLET_WEIGHT = 0.8;
    private static final int INLET_GOOD = 1 << 10;
    private static final int OUTLET_GOOD = 1 << 11;

    private final Columns columns = new Columns();
    private final int co2Density = columns.add(Gas.CO2.density(), "CO2D", "CO2 (mmol/m^3)");
    private final int h2oDensity = columns.add(Gas.H2O.density(), "H2OD", "H2O (mmol/m^3)");
    private final int co2 = columns.add(Reported.CO2);
    private final int h2o = columns.add(Reported.H2O);
    private final int co2Dry = columns.add(Gas.CO2.quantity(Gas.Measure.MIXING_RATIO), "CO2MFd", "CO2 dry(umol/mol)");
    private final int h2oDry = columns.add(Gas.H2O.quantity(Gas.Measure.MIXING_RATIO), "H2OMFd", "H2O dry(mmol/mol)");
    private final int pressure = columns.add(Quantity.PRESSURE, "Pres", "Total Pressure (kPa)");
    private final int ambient = columns.add(Reported.AMBIENT_PRESSURE, "APres", "Box Pressure (kPa)");
    private final int difference =
            columns.add(new Quantity("differential_pressure", Unit.KILOPASCAL), "DPres", "Head Pressure (kPa)");
    private final int cell = columns.add(Quantity.CELL_TEMPERATURE, "AvgTemp", "Cell Temperature (C)");
    private final int inlet = columns.add(Quantity.INLET_TEMPERATURE, "TempIn", "Temperature In (C)");
    private final int outlet = columns.add(Quantity.OUTLET_TEMPERATURE, "TempOut", "Temperature Out (C)");
    private final int block =
            columns.add(new Quantity("block_temperature", Unit.CELSIUS), "Temp", "Block Temperature (C)");
    private final int cooler = columns.add(Reported.COOLER_VOLTAGE, "Cooler", "Cooler Voltage (V)");
    private final int diagnostic = columns.add(Quantity.DIAGNOSTIC, "DiagVal", "Diagnostic Value");
    private final List<String> listed;

    Li7200(SettingsTable settings) {
        super(
                settings,
                LiCorBox.script(
                        settings, "Ndx", "DiagVal", "CO2D", "H2OD", "CO2MFd", "H2OMFd", "Pres", "DPres", "TempIn",
                        "TempOut", "CO2SS"));
        columns.add(Quantity.COUNTER, "Ndx", "Sequence Number");
        columns.add(Quantity.FLOW, "VolFlowRate", "Flow Rate (lpm)");
        columns.add(new Quantity("standard_flow", Unit.LITRES_PER_MINUTE), "MeasFlowRate", "Flow Rate (slpm)");
        columns.add(Reported.CO2_ABSORPTANCE, "CO2Raw", "CO2 Absorptance");
        columns.add(Reported.H2O_ABSORPTANCE, "H2ORaw", "H2O Absorptance");
        LiCorBox.addColumns(columns, settings.get("signal_scale").or("unknown").choice(LiCorBox.SignalScale.class));
        columns.complete(this::completeCell);
        columns.complete(this::completeGases);
        listed = columns.listedIn(settings.get("fields"));
    }

    /** Only an enclosed head has cell thermocouples, or more than a byte in its diagnostic word. */
    static boolean isEnclosed(String heard, double diagnostic) {
        return diagnostic > 0xFF || heard.contains("(TempIn ") || heard.contains("\tTemperature In");
    }

    private void completeCell(double[] values) {
        // Some units now and then send these in place of their slow readings, while the densities stay good.
        if (values[pressure] == 0 || (values[pressure] == 20_000 && !(values[cooler] > 0))) {
            for (int slot : new int[] {pressure, ambient, difference, cell, inlet, outlet, block, cooler}) {
                values[slot] = Double.NaN;
            }
        }
        int word = Double.isNaN(values[diagnostic]) ? -1 : (int) values[diagnostic];
        values[inlet] = (word & INLET_GOOD) == 0 ? Double.NaN : values[inlet];
        values[outlet] = (word & OUTLET_GOOD) == 0 ? Double.NaN : values[outlet];
        fill(values, cell, values[inlet] + OUTLET_WEIGHT * (values[outlet] - values[inlet]));
        fill(values, cell, values[outlet]);
        fill(values, cell, values[inlet]);
        fill(values, ambient, values[pressure] - values[difference]);
    }

    // Fluxes are made of the dry ratios, so they are worked out as the instrument would where it does not send them.
    private void completeGases(double[] values) {
        double molarVolume = Atmosphere.molarVolume(values[cell], values[pressure]);
        fill(values, h2o, values[h2oDry] / (1 + values[h2oDry]));
        fill(values, h2o, values[h2oDensity] * molarVolume);
        fill(values, co2, values[co2Dry] * (1 - values[h2o]));
        fill(values, co2, values[co2Density] * molarVolume);
        fill(values, h2oDry, values[h2o] / (1 - values[h2o]));
        fill(values, co2Dry, values[co2] / (1 - values[h2o]));
    }

    private static void fill(double[] values, int slot, double derived) {
        if (Double.isNaN(values[slot])) {
            values[slot] = derived;
        }
    }

    @Override
    public List<Quantity> quantities() {
        return columns.quantities();
    }

    @Override
    public List<Route> routes() {
        return Route.ofClosedPath(LiCorBox.own(columns));
    }

    @Override
    public List<Route> routesOf(InstrumentModel guest) {
        return LiCorBox.routesOf(guest);
    }

    @Override
    public Decoder newDecoder() {
        return new LiCorGrammar(columns, listed, false);
    }

    @Override
    Traits traits() {
        return new Traits(Counting.CLOCK, LiCorBox.LATER_DELAY, 115_200, 45);
    }

    @Override
    public boolean recognises(String heard, double[] record) {
        return isEnclosed(heard, record[diagnostic]);
    }
}
