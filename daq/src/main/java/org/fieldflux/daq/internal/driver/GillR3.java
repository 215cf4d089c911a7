package org.fieldflux.daq.internal.driver;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.formats.internal.settings.Setting;
import org.fieldflux.formats.internal.settings.SettingsTable;

/** The Gill R3 and HS, in text or binary. */
final class GillR3 extends ScriptedDriver {

    private final int mode;
    private final int inputs;
    private final double degreesPerCount;

    GillR3(SettingsTable settings) {
        super(
                settings,
                Script.NONE
                        .within(Script.say("IM\r", ""), Script.say("EXIT\r", ""))
                        .asking("SN\r", "VER\r", "CONFIG\r")
                        .settingUp(() -> setUp(settings)));
        mode = stated(settings.get("output_mode"), 0xFF, "the data of status address 2");
        inputs = stated(settings.get("analogue_inputs"), GillR3Records.MOST_INPUTS, "inputs switched on");
        degreesPerCount = GillValues.degreesPerCount(settings);
    }

    private static int stated(Setting setting, int highest, String unit) {
        return setting.isPresent() ? setting.wholeNumber(0, highest, unit) : GillR3Records.UNKNOWN;
    }

    // The internal rate differs between models, so the output rate is set only through a stated average.
    private static List<Command> setUp(SettingsTable settings) {
        List<String> lines =
                new ArrayList<>(List.of("WINDREP UVW CAL", "SOSREP SPEED", "STRFMT BINARY", "MSGMODE CONT"));
        if (settings.get("average").isPresent()) {
            lines.add("AVERAGE " + settings.get("average").wholeNumber(1, 250, "internal samples a record"));
        }
        return lines.stream().map(line -> Script.say(line + "\r", "")).toList();
    }

    @Override
    public List<Quantity> quantities() {
        return GillR3Records.QUANTITIES;
    }

    @Override
    public Decoder newDecoder() {
        GillR3Records records = new GillR3Records(mode, inputs, degreesPerCount);
        Decoder forms = new TwoForms(records, new GillFraming(records::readText), GillValues.SHORTEST_LINE);
        return new Decoder() {
            @Override
            public void accept(ByteBuffer bytes, RecordSink sink) {
                forms.accept(bytes, sink);
            }

            @Override
            public void finish(RecordSink sink) {
                forms.finish(sink);
                records.dropWaiting(0, sink);
            }
        };
    }

    @Override
    Traits traits() {
        return new Traits(Counting.NONE, Traits.UNDOCUMENTED, 9600, 13);
    }
}
