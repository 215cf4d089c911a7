package org.fieldflux.daq.internal.driver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldflux.core.internal.air.SonicTemperature;
import org.fieldflux.core.internal.quantity.Gas;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.quantity.Unit;
import org.fieldflux.core.internal.site.InstrumentModel;
import org.fieldflux.formats.internal.settings.SettingsTable;
import org.fieldflux.formats.internal.station.Station;
import org.fieldflux.formats.internal.text.Decimals;

/** What the LI-7500 and LI-7200 families share: commands, signal levels, and the instruments that plug into them. */
final class LiCorBox {

    /** The A, RS and DS models and the LI-7200, with their Delay setting at 0 (s). */
    static final double LATER_DELAY = 0.13;

    private static final List<Route> OF_SONIC = List.of(
            Route.of(Quantity.U),
            Route.of(Quantity.V),
            Route.of(Quantity.W),
            Route.of(Quantity.SONIC_TEMPERATURE),
            Route.of(Quantity.SOUND_SPEED),
            new Route(Quantity.DIAGNOSTIC, Quantity.plain("sonic_diagnostic")));
    private static final List<Route> OF_LI_7700 = List.of(
            Route.of(Reported.CH4),
            Route.of(Gas.CH4.density()),
            new Route(Quantity.AIR_TEMPERATURE, new Quantity("ch4_temperature", Unit.CELSIUS)),
            new Route(Quantity.PRESSURE, new Quantity("ch4_pressure", Unit.KILOPASCAL)),
            new Route(Quantity.SIGNAL_STRENGTH, Quantity.plain("ch4_signal_strength")),
            new Route(Quantity.DIAGNOSTIC, Quantity.plain("ch4_diagnostic")));

    /** What the four lowest bits of the diagnostic word tell. */
    enum SignalScale {
        UNKNOWN,
        /** The gain, which rises from about 50 % as the windows get dirty. */
        AGC,
        /** The signal, which falls from 100 %. */
        STRENGTH
    }

    private LiCorBox() {}

    /** Adds the columns that both families have, after the family's own. */
    static void addColumns(Columns columns, SignalScale scale) {
        columns.add(Reported.CO2, "CO2MF", "CO2 (umol/mol)");
        columns.add(Reported.H2O, "H2OMF", "H2O (mmol/mol)");
        columns.add(Reported.DEW_POINT, "DewPt", "Dew Point (C)");
        addSignals(columns, scale);
        columns.add(Quantity.plain("co2_sample"), "CO2AW", "CO2 Sample");
        columns.add(Quantity.plain("co2_reference"), "CO2AWO", "CO2 Reference");
        columns.add(Quantity.plain("h2o_sample"), "H2OAW", "H2O Sample");
        columns.add(Quantity.plain("h2o_reference"), "H2OAWO", "H2O Reference");
        columns.add(Quantity.plain("diagnostic_2"), "DiagVal2", "Diagnostic Value 2");
        columns.add(Reported.CLOCK_SECONDS, "Seconds");
        columns.add(Reported.CLOCK_NANOSECONDS, "Nanoseconds");
        columns.add(Quantity.analogue(1), "Aux");
        IntStream.rangeClosed(1, 4).forEach(input -> columns.add(Quantity.analogue(input), "Aux" + input));
        addSonic(columns);
        addMethane(columns);
    }

    private static void addSignals(Columns columns, SignalScale scale) {
        int strength = columns.add(Quantity.SIGNAL_STRENGTH, "CO2SS", "CO2 Signal Strength");
        columns.add(Reported.H2O_SIGNAL_STRENGTH, "H2OSS", "H2O Signal Strength");
        int average = columns.add(Quantity.plain("average_signal_strength"), "AvgSS", "Average Signal Strength");
        int gain = columns.add(Quantity.plain("agc"));
        int diagnostic = columns.slot(Quantity.DIAGNOSTIC);
        columns.complete(values -> {
            double level = Double.isNaN(values[diagnostic]) ? Double.NaN : (int) values[diagnostic] & 0xF;
            values[gain] = scale == SignalScale.AGC ? 6.25 * level : Double.NaN;
            if (Double.isNaN(values[strength])) {
                values[strength] = !Double.isNaN(values[average])
                        ? values[average]
                        : switch (scale) {
                            case UNKNOWN -> Double.NaN;
                            // Our own convention: a clean 50 % is full strength, and a gain of 100 % none.
                            case AGC -> Math.min(100, 2 * (100 - values[gain]));
                            case STRENGTH -> 100 * level / 15;
                        };
            }
        });
    }

    private static void addSonic(Columns columns) {
        columns.addAuxiliary(Quantity.U, Unit.METRES_PER_SECOND, "U", "U (m/s)");
        columns.addAuxiliary(Quantity.V, Unit.METRES_PER_SECOND, "V", "V (m/s)");
        columns.addAuxiliary(Quantity.W, Unit.METRES_PER_SECOND, "W", "W (m/s)");
        int temperature = columns.addAuxiliary(Quantity.SONIC_TEMPERATURE, Unit.CELSIUS, "TS", "Ts (C)");
        columns.addAuxiliary(Quantity.SONIC_TEMPERATURE, Unit.KELVIN, "Ts (K)");
        int sound = columns.addAuxiliary(Quantity.SOUND_SPEED, Unit.METRES_PER_SECOND, "SOS", "SOS (m/s)");
        columns.add(OF_SONIC.get(5).recorded(), "AnemDiag");
        columns.complete(values -> {
            if (Double.isNaN(values[temperature]) && values[sound] > 0) {
                values[temperature] = SonicTemperature.fromSoundSpeed(values[sound]);
            }
        });
    }

    private static void addMethane(Columns columns) {
        int fraction = columns.add(Reported.CH4, Unit.MICROMOLES_PER_MOLE, "CH4", "CH4 (umol/mol)");
        int density = columns.add(Gas.CH4.density(), "CH4D", "CH4 (mmol/m^3)");
        columns.add(OF_LI_7700.get(2).recorded(), "CH4 Temperature");
        columns.add(OF_LI_7700.get(3).recorded(), "CH4 Pressure");
        columns.add(OF_LI_7700.get(4).recorded(), "RSSI", "CH4 Signal Strength");
        int last = columns.add(OF_LI_7700.get(5).recorded(), "DIAG", "CH4 Diagnostic Value");
        // Without an LI-7700 the box sends zeros.
        columns.complete(values -> {
            if (values[fraction] == 0 || values[density] == 0) {
                Arrays.fill(values, fraction, values[last] > 0 ? last : last + 1, Double.NaN);
            }
        });
    }

    /** Those that are not another instrument's. */
    static List<Quantity> own(Columns columns) {
        List<Quantity> others = Stream.concat(OF_SONIC.stream(), OF_LI_7700.stream())
                .map(Route::recorded)
                .toList();
        return columns.quantities().stream()
                .filter(one -> !others.contains(one))
                .toList();
    }

    static List<Route> routesOf(InstrumentModel guest) {
        return guest.kind() == InstrumentModel.Kind.SONIC
                ? OF_SONIC
                : guest == InstrumentModel.LI_7700 ? OF_LI_7700 : List.of();
    }

    /** Its set-up switches these fields on, and leaves the others as they are. */
    static Script script(SettingsTable settings, String... fields) {
        return Script.NONE
                .asking("(EmbeddedSW ?)\n", "(Coef ?)\n", "(Calibrate ?)\n", "(Outputs ?)\n")
                .polledBy("(Data ?)\n")
                .settingUp(() -> setUp(settings, fields));
    }

    private static List<Command> setUp(SettingsTable settings, String... fields) {
        String link = settings.get("port").text().matches("tcp://.*:7200") ? "ENet" : "RS232";
        String rate = ScriptedDriver.isPolled(settings) ? "0" : Decimals.format(Station.rate(settings), 4);
        List<String> outputs = new ArrayList<>();
        outputs.add("(" + link + "(Freq " + rate + ")(EOL \"0D0A\")(Labels TRUE)(DiagRec FALSE)"
                + Stream.of(fields).map(field -> "(" + field + " TRUE)").collect(Collectors.joining()) + ")");
        if (settings.get("bandwidth").isPresent()) {
            int bandwidth = settings.get("bandwidth").wholeNumber(5, 20, "Hz");
            if (bandwidth != 5 && bandwidth % 10 != 0) {
                throw settings.get("bandwidth").wrong("5, 10 or 20");
            }
            outputs.add("(BW " + bandwidth + ")");
        }
        return outputs.stream()
                .map(output -> Script.say("(Outputs" + output + ")\n", "(Ack"))
                .toList();
    }
}
