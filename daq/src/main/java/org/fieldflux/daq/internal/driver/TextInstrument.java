package org.fieldflux.daq.internal.driver;

import java.util.List;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.formats.internal.settings.SettingsTable;

/** Any instrument that sends a line of text for each record, as its settings describe it. */
final class TextInstrument extends ScriptedDriver {

    private final TextLayout layout;
    private final Counting counting;

    TextInstrument(SettingsTable settings) {
        super(settings, Script.NONE);
        layout = TextLayout.read(settings);
        counting = settings.get("counting").or("none").choice(Counting.class);
        if (counting != Counting.NONE && !quantities().contains(Quantity.COUNTER)) {
            throw settings.get("counting").error("needs a field named counter. Add it, or remove this.");
        }
    }

    @Override
    public List<Quantity> quantities() {
        return layout.fields().stream()
                .map(field -> field.conversion().quantity())
                .toList();
    }

    @Override
    public Decoder newDecoder() {
        return new TextLines(layout, poll().orElse("").strip(), !opening().isEmpty());
    }

    @Override
    Traits traits() {
        return new Traits(counting, 0, 9600, 2 * layout.count());
    }
}
