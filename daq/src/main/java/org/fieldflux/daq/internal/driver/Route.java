package org.fieldflux.daq.internal.driver;

import java.util.List;
import org.fieldflux.core.internal.quantity.Quantity;

/** A channel of an instrument, and the quantity of a driver that fills it. Both are in the same SI unit. */
public record Route(Quantity channel, Quantity recorded) {

    static Route of(Quantity quantity) {
        return new Route(quantity, quantity);
    }

    /** A decoded table calls a cell's pressure "pressure", but it must not be taken for the air's. */
    static List<Route> ofClosedPath(List<Quantity> quantities) {
        return quantities.stream()
                .map(one -> new Route(
                        one.equals(Quantity.PRESSURE)
                                ? Quantity.CELL_PRESSURE
                                : one.equals(Reported.AMBIENT_PRESSURE) ? Quantity.PRESSURE : one,
                        one))
                .toList();
    }
}
