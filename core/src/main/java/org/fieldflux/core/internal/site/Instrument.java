package org.fieldflux.core.internal.site;

import java.util.List;
import org.fieldflux.core.internal.quantity.Quantity;

/**
 * One instrument as it is mounted.
 *
 * @param rate records a second
 * @param height above the ground (m); NaN for a slow instrument that states none
 * @param northOffset the bearing of a sonic's north mark or open side (degrees clockwise from north)
 * @param separation of an analyser from its sonic
 * @param tube of a closed-path analyser
 * @param pathLength m
 * @param responseTime s
 * @param ignoredFlags conditions of its diagnostic word that the user accepts, in the words that name them
 */
public record Instrument(
        String name,
        InstrumentModel model,
        double rate,
        double height,
        double northOffset,
        Separation separation,
        Tube tube,
        double pathLength,
        double responseTime,
        List<String> ignoredFlags) {

    /** One whose every flag counts. */
    public Instrument(
            String name,
            InstrumentModel model,
            double rate,
            double height,
            double northOffset,
            Separation separation,
            Tube tube,
            double pathLength,
            double responseTime) {
        this(name, model, rate, height, northOffset, separation, tube, pathLength, responseTime, List.of());
    }

    /** Whether it plays no part in a flux system. */
    public boolean isSlow() {
        return model.kind() == InstrumentModel.Kind.SLOW;
    }

    public boolean isSonic() {
        return model.kind() == InstrumentModel.Kind.SONIC;
    }

    public boolean isClosedPath() {
        return model.kind() == InstrumentModel.Kind.CLOSED_PATH;
    }

    /** The same, with air drawn through its tube at this rate (m³/s). */
    public Instrument withFlow(double flow) {
        return new Instrument(
                name,
                model,
                rate,
                height,
                northOffset,
                separation,
                new Tube(tube.length(), tube.diameter(), flow),
                pathLength,
                responseTime,
                ignoredFlags);
    }

    public Channel channel(Quantity quantity) {
        return new Channel(name, quantity);
    }
}
