package org.fieldflux.daq.internal.driver;

import java.util.List;
import java.util.Optional;
import org.fieldflux.core.internal.quantity.Quantity;
import org.fieldflux.core.internal.site.InstrumentModel;

/** What the host needs to know of one instrument's protocol. */
public interface Driver {

    /** How an instrument's counter advances. */
    enum Counting {
        /** It has none. */
        NONE,
        /** By one a record, wrapping at a multiple of 64. */
        RECORDS,
        /** With the instrument's clock, by many counts a record. */
        CLOCK
    }

    /** What its records may hold. */
    List<Quantity> quantities();

    Decoder newDecoder();

    Counting counting();

    /** The documented age (s) of a sample when its record is sent. */
    double delay();

    int usualBaud();

    /** The length of a short record, for telling whether a serial line can carry the rate. */
    int leastRecordBytes();

    /** False if records come when asked for, or several to a measurement; their arrival then gives their time. */
    default boolean isRegular() {
        return true;
    }

    /** What to send each time the port is opened. Nothing, unless the settings ask for it. */
    default List<Command> opening() {
        return List.of();
    }

    /** What to send for each record, one byte for each character, if the instrument must be asked. */
    default Optional<String> poll() {
        return Optional.empty();
    }

    /** Which of its quantities are the instrument's own channels. */
    default List<Route> routes() {
        return quantities().stream().map(Route::of).toList();
    }

    /** The channels of an instrument of this model whose values it passes on under names of their own. */
    default List<Route> routesOf(InstrumentModel guest) {
        return List.of();
    }

    /** Where several models can read the same bytes, whether this text and a record from it point to this one. */
    default boolean recognises(String heard, double[] record) {
        return true;
    }
}
