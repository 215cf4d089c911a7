package org.fieldflux.daq.internal.driver;

import java.util.List;
import java.util.stream.IntStream;
import org.fieldflux.core.internal.quantity.Gas;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.quantity.Unit;
import org.fieldflux.formats.internal.settings.SettingsTable;
import org.jspecify.annotations.Nullable;

/** The LI-COR LI-7700's data and status rows, on its own Ethernet port. */
final class Li7700 extends ScriptedDriver {

    private static final int BAD_TEMPERATURE = 1 << 12;

    private final Columns columns = new Columns();
    private final List<String> listed;

    Li7700(SettingsTable settings) {
        super(settings, Script.NONE);
        columns.add(Gas.CH4.density(), "CH4D");
        columns.add(Reported.CH4, Unit.MICROMOLES_PER_MOLE, "CH4");
        int temperature = columns.add(Quantity.AIR_TEMPERATURE, "TEMP");
        columns.add(Quantity.PRESSURE, "PRESSURE");
        columns.add(Quantity.SIGNAL_STRENGTH, "RSSI");
        int diagnostic = columns.add(Quantity.DIAGNOSTIC, "DIAG");
        columns.add(Quantity.COUNTER, "MSEC");
        columns.add(Reported.CLOCK_SECONDS, "SECONDS");
        columns.add(Reported.CLOCK_NANOSECONDS, "NANOSECONDS");
        columns.add(Quantity.plain("drop_rate"), "DROPRATE");
        columns.add(Quantity.plain("reference_signal_strength"), "REFRSSI");
        columns.add(new Quantity("laser_temperature", Unit.CELSIUS), "LCTACTUAL");
        columns.add(new Quantity("block_temperature", Unit.CELSIUS), "BCTACTUAL");
        columns.add(new Quantity("optics_temperature", Unit.CELSIUS), "OPTICSTEMP");
        columns.add(Quantity.plain("optics_humidity"), "OPTICSRH");
        IntStream.rangeClosed(1, 4).forEach(input -> columns.add(Quantity.analogue(input), "AUX" + input));
        columns.complete(values -> {
            if (((int) values[diagnostic] & BAD_TEMPERATURE) != 0) {
                values[temperature] = Double.NaN;
            }
        });
        listed = columns.listedIn(settings.get("fields"));
    }

    @Override
    public List<Quantity> quantities() {
        return columns.quantities();
    }

    @Override
    public Decoder newDecoder() {
        LiCorTable table = new LiCorTable(columns, listed);
        return new LineDecoder() {
            @Override
            @Nullable
            String read(Frame line, RecordSink sink) {
                return table.read(line, sink);
            }

            @Override
            boolean provesItself(Frame last) {
                return table.endsInChecksum(last);
            }

            // Its answers are XML.
            @Override
            boolean isRemark(Frame unread) {
                return LiCorTable.isPreamble(unread) || (unread.holds("<", 0) && super.isRemark(unread));
            }
        };
    }

    @Override
    Traits traits() {
        return new Traits(Counting.CLOCK, Traits.UNDOCUMENTED, 115_200, 40);
    }
}
