package org.fieldflux.daq.internal.recording;

import org.fieldflux.core.internal.site.Channel;

/**
 * How one value of a port's records becomes a channel, which may be another instrument's.
 *
 * @param quantity its place among the driver's quantities
 */
public record Feed(Channel channel, int quantity, double gain, double offset) {

    /** The channel's value in SI. */
    public double of(double recorded) {
        return gain * recorded + offset;
    }
}
