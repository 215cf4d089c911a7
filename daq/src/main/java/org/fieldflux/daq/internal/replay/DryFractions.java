package org.fieldflux.daq.internal.replay;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.fieldflux.core.internal.note.Note;
import org.fieldflux.core.internal.quantity.Gas;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.site.Channel;
import org.fieldflux.daq.internal.recording.Connection;

/** An analyser's gases in dry air, record by record, from whichever measure it gives. */
record DryFractions(Connection connection, String instrument, Replay replay) {

    /** Empty if the analyser does not measure this gas, and NaN throughout if it is down. */
    Optional<IntToDoubleFunction> of(Gas gas, List<Note> notes) {
        Optional<IntToDoubleFunction> dry = sent(gas.quantity(Gas.Measure.MIXING_RATIO));
        Optional<IntToDoubleFunction> moist = sent(gas.quantity(Gas.Measure.MOLE_FRACTION));
        if (dry.isPresent()) {
            return dry;
        }
        if (moist.isEmpty()) {
            // The flux analyser's one height must not quietly take the place of a profile that is down.
            boolean down = connection.feeds().stream().noneMatch(feed -> replay.has(feed.quantity()));
            boolean measurable = Stream.of(Gas.Measure.MIXING_RATIO, Gas.Measure.MOLE_FRACTION)
                    .anyMatch(
                            measure -> connection.channels().contains(new Channel(instrument, gas.quantity(measure))));
            return gas.equals(Gas.CO2) || (down && measurable) ? Optional.of(record -> Double.NaN) : Optional.empty();
        }
        Optional<IntToDoubleFunction> vapour = sent(Gas.H2O.quantity(Gas.Measure.MOLE_FRACTION));
        if (vapour.isEmpty()) {
            notes.add(Note.Kind.ASSUMED.note("%s gives no H2O, so the profile's air is taken to be dry", instrument));
            return moist;
        }
        return Optional.of(
                record -> moist.get().applyAsDouble(record) / (1 - vapour.get().applyAsDouble(record)));
    }

    private Optional<IntToDoubleFunction> sent(Quantity quantity) {
        return connection.feeds().stream()
                .filter(feed -> feed.channel().equals(new Channel(instrument, quantity)) && replay.has(feed.quantity()))
                .findFirst()
                .map(feed -> record -> feed.of(replay.value(record, feed.quantity())));
    }
}
