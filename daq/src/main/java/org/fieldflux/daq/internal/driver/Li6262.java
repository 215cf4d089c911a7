package org.fieldflux.daq.internal.driver;

import java.util.List;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.formats.internal.settings.SettingsTable;
import org.fieldflux.formats.internal.text.Fields;
import org.jspecify.annotations.Nullable;

/** The LI-COR LI-6262's lines of numbers, in the order of the channel list of its function 13. */
final class Li6262 extends ScriptedDriver {

    private final Columns columns = new Columns();
    private final List<Columns.Column> layout;

    // Only the channels in the twenties were seen in the manual, so each can also be named by its column.
    Li6262(SettingsTable settings) {
        super(settings, Script.NONE);
        columns.add(Reported.CO2, "22", "co2");
        columns.add(Reported.H2O, "32", "h2o");
        columns.add(Quantity.PRESSURE, "43", "pressure");
        columns.add(Quantity.CELL_TEMPERATURE, "42", "cell_temperature");
        columns.add(Reported.DEW_POINT, "38", "dew_point");
        columns.add(new Quantity("co2_difference", Reported.CO2.unit()), "23", "co2_difference");
        columns.add(Quantity.plain("co2_millivolts"), "21", "co2_millivolts");
        layout = columns.of(columns.listedIn(settings.get("fields")));
        if (layout.isEmpty()) {
            throw settings.missing(
                    "fields",
                    "the channels that it prints, in order, such as [\"co2\", \"h2o\", \"cell_temperature\", \"pressure\"]");
        }
    }

    @Override
    public List<Quantity> quantities() {
        return columns.quantities();
    }

    @Override
    public List<Route> routes() {
        return Route.ofClosedPath(layout.stream()
                .filter(column -> column.slot() >= 0)
                .map(column -> quantities().get(column.slot()))
                .distinct()
                .toList());
    }

    @Override
    public Decoder newDecoder() {
        Fields fields = new Fields(Fields.BLANKS);
        return new LineDecoder() {
            @Override
            @Nullable
            String read(Frame line, RecordSink sink) {
                fields.split(line.bytes, 0, line.length(), Integer.MAX_VALUE);
                double[] values = fields.count() == layout.size() ? columns.read(fields, 0, layout) : null;
                if (values == null) {
                    return "it is not the " + layout.size() + " numbers that `fields` lists";
                }
                sink.record(values);
                return null;
            }
        };
    }

    @Override
    Traits traits() {
        return new Traits(Counting.NONE, Traits.UNDOCUMENTED, 9600, 6 * layout.size());
    }
}
