package org.fieldflux.daq.internal.driver;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.formats.internal.settings.SettingsTable;
import org.fieldflux.formats.internal.station.Station;
import org.fieldflux.formats.internal.text.Decimals;
import org.fieldflux.formats.internal.text.Fields;
import org.jspecify.annotations.Nullable;

/** The LI-COR LI-7000: a DATAH line that names the sources, then rows that may begin with a time stamp. */
final class Li7000 extends ScriptedDriver {

    private enum Cell {
        A,
        B
    }

    private static final Pattern TAG = Pattern.compile("DATA([HMD]?)\t");
    private static final Pattern STAMP_LABEL = Pattern.compile("(?i)(date|time|millisec|msec|ms\\b).*");

    private final Columns columns = new Columns();
    private final List<String> listed;

    Li7000(SettingsTable settings) {
        super(settings, Script.NONE.settingUp(() -> setUp(settings)));
        Cell sample = sampleCell(settings);
        Cell reference = sample == Cell.A ? Cell.B : Cell.A;
        columns.add(Reported.CO2, "CO2" + sample + " um/m");
        columns.add(Reported.H2O, "H2O" + sample + " mm/m");
        columns.add(Quantity.PRESSURE, "P kPa");
        columns.add(Quantity.CELL_TEMPERATURE, "T C");
        columns.add(new Quantity("co2_in_reference", Reported.CO2.unit()), "CO2" + reference + " um/m");
        columns.add(new Quantity("h2o_in_reference", Reported.H2O.unit()), "H2O" + reference + " mm/m");
        columns.add(new Quantity("co2_difference", Reported.CO2.unit()), "CO2D um/m");
        columns.add(new Quantity("h2o_difference", Reported.H2O.unit()), "H2OD mm/m");
        columns.add(Reported.DEW_POINT, "H2O" + sample + " dpC");
        columns.add(Reported.CO2_ABSORPTANCE, "CO2" + sample + " abs");
        columns.add(Reported.H2O_ABSORPTANCE, "H2O" + sample + " abs");
        columns.add(Quantity.analogue(1), "Aux1");
        columns.add(Quantity.analogue(2), "Aux2");
        columns.add(Quantity.DIAGNOSTIC, "Diag");
        columns.add(Quantity.COUNTER);
        List<String> stated = columns.listedIn(settings.get("fields"));
        listed = stated.isEmpty() && isOn(settings.get("set_up")) ? sources(sample) : stated;
    }

    private static Cell sampleCell(SettingsTable settings) {
        return settings.get("sample_cell").or("b").choice(Cell.class);
    }

    private static List<String> sources(Cell sample) {
        return List.of("CO2" + sample + " um/m", "H2O" + sample + " mm/m", "P kPa", "T C", "Diag");
    }

    private static List<Command> setUp(SettingsTable settings) {
        if (settings.get("fields").isPresent()) {
            throw settings.get("fields")
                    .error("stands beside set_up, which chooses the sources itself. Keep one of the two.");
        }
        double rate = Station.rate(settings);
        String pace = isPolled(settings) ? "Polled" : rate == 1 ? "1s" : Decimals.format(rate, 4) + "Hz";
        String sources = sources(sampleCell(settings)).stream()
                .map(source -> '"' + source + '"')
                .collect(Collectors.joining(" "));
        return List.of(Script.say("(RS232 (Rate " + pace + ")(Sources (" + sources + "))(Timestamp None))\n", "OK"));
    }

    @Override
    public List<Quantity> quantities() {
        return columns.quantities();
    }

    @Override
    public List<Route> routes() {
        return Route.ofClosedPath(quantities());
    }

    @Override
    public Decoder newDecoder() {
        return new Lines();
    }

    // Only DATAM rows have a count, their milliseconds.
    @Override
    Traits traits() {
        return new Traits(Counting.CLOCK, Traits.UNDOCUMENTED, 9600, 20);
    }

    private final class Lines extends LineDecoder {
        private final Fields fields = new Fields('\t');
        private final int counter = columns.slot(Quantity.COUNTER);
        private List<Columns.Column> layout = columns.of(listed);

        @Override
        boolean isRemark(Frame unread) {
            return unread.indexOf("\t", 0) < 0 && super.isRemark(unread);
        }

        @Override
        @Nullable
        String read(Frame line, RecordSink sink) {
            String text = line.text();
            int start = text.lastIndexOf("DATA");
            Matcher tag = TAG.matcher(text).region(Math.max(0, start), text.length());
            if (!tag.lookingAt()) {
                return "it is not a DATA row";
            }
            fields.split(line.bytes, tag.end(), line.length(), Integer.MAX_VALUE);
            String cause =
                    tag.group(1).equals("H") ? readHeader(text.substring(start), sink) : readRow(tag.group(1), sink);
            if (cause == null && start > 0) {
                sink.damaged("it is cut short");
            }
            return cause;
        }

        private @Nullable String readHeader(String header, RecordSink sink) {
            List<Columns.Column> named = columns.of(IntStream.range(0, fields.filledCount())
                    .mapToObj(fields::text)
                    .dropWhile(STAMP_LABEL.asMatchPredicate())
                    .toList());
            if (!header.contains("um/m") && !header.contains("mm/m")) {
                return "its header names no gas as an LI-7000 does";
            }
            layout = named;
            sink.context((header + "\n").getBytes(ISO_8859_1));
            return null;
        }

        private @Nullable String readRow(String stamp, RecordSink sink) {
            if (layout.isEmpty()) {
                return "no DATAH header has named its sources; list them with `fields`";
            }
            // A date and its time may stand in one field or in two.
            int first =
                    stamp.isEmpty() ? 0 : stamp.equals("D") && fields.text(0).indexOf(':') < 0 ? 2 : 1;
            if (fields.filledCount() - first != layout.size()) {
                return "it has " + (fields.filledCount() - first) + " values, expected " + layout.size();
            }
            double[] values = columns.read(fields, first, layout);
            if (values == null || (stamp.equals("M") && fields.number(0) == Decimals.MALFORMED)) {
                return "a field is not a number";
            }
            values[counter] = stamp.equals("M") ? fields.number(0) : Double.NaN;
            sink.record(values);
            return null;
        }
    }
}
