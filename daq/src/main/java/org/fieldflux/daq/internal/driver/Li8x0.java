package org.fieldflux.daq.internal.driver;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.formats.internal.settings.SettingsTable;
import org.fieldflux.formats.internal.station.Station;
import org.fieldflux.formats.internal.text.Decimals;

/** The LI-COR LI-820, LI-830, LI-840 and LI-850, which send an XML document for each record. */
final class Li8x0 extends ScriptedDriver {

    private final Columns columns = new Columns();
    private final String root;

    /** The root is the model's name in its documents, such as LI850. */
    Li8x0(SettingsTable settings, String root) {
        super(
                settings,
                Script.NONE
                        .asking(document(root, "?"))
                        .polledBy(document(root, "<DATA>?</DATA>"))
                        .settingUp(() -> setUp(settings, root)));
        this.root = root;
        // By path, as the detector's counts have the same tags as the gases.
        columns.add(Reported.CO2, "data/co2");
        columns.add(Reported.H2O, "data/h2o");
        columns.add(Quantity.PRESSURE, "data/cellpres");
        columns.add(Quantity.CELL_TEMPERATURE, "data/celltemp");
        columns.add(Reported.DEW_POINT, "data/h2odewpoint");
        columns.add(Reported.CO2_ABSORPTANCE, "data/co2abs");
        columns.add(Reported.H2O_ABSORPTANCE, "data/h2oabs");
        columns.add(Quantity.plain("supply_voltage"), "data/ivolt");
        columns.add(Quantity.plain("pump_flow"), "data/flowrate");
        columns.add(Quantity.plain("co2_sample"), "data/raw/co2");
        columns.add(Quantity.plain("co2_reference"), "data/raw/co2ref");
        columns.add(Quantity.plain("h2o_sample"), "data/raw/h2o");
        columns.add(Quantity.plain("h2o_reference"), "data/raw/h2oref");
    }

    private static String document(String root, String body) {
        return "<" + root + ">" + body + "</" + root + ">\n";
    }

    private static boolean measuresVapour(String root) {
        return root.equals("LI840") || root.equals("LI850");
    }

    private static List<Command> setUp(SettingsTable settings, String root) {
        double interval = isPolled(settings) ? 0 : 1 / Station.rate(settings);
        if (interval > 20.001 || Math.abs(2 * interval - Math.rint(2 * interval)) > 1e-3) {
            throw settings.get("set_up")
                    .error("needs an interval of 0.5 to 20 s, in steps of 0.5. Change the rate, or poll.");
        }
        String fields = "<CO2>TRUE</CO2><CELLTEMP>TRUE</CELLTEMP><CELLPRES>TRUE</CELLPRES>"
                + (measuresVapour(root) ? "<H2O>TRUE</H2O>" : "");
        return Stream.of(
                        "<RS232><ECHO>FALSE</ECHO><STRIP>FALSE</STRIP>" + fields + "</RS232>",
                        "<CFG><OUTRATE>" + Decimals.format(interval, 3) + "</OUTRATE></CFG>")
                .map(body -> Script.say(document(root, body), "<ack>true"))
                .toList();
    }

    @Override
    public List<Quantity> quantities() {
        return columns.quantities();
    }

    @Override
    public List<Route> routes() {
        return Route.ofClosedPath(quantities().stream()
                .filter(one -> measuresVapour(root) || !one.equals(Reported.H2O))
                .toList());
    }

    @Override
    public Decoder newDecoder() {
        return new Li8x0Documents(columns);
    }

    @Override
    Traits traits() {
        return new Traits(Counting.NONE, Traits.UNDOCUMENTED, 9600, 50);
    }

    @Override
    public boolean recognises(String heard, double[] record) {
        return heard.toUpperCase(Locale.ROOT).contains("</" + root + ">");
    }
}
