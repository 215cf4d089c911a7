package org.fieldflux.flux.internal.partition;

import org.fieldflux.core.internal.quantity.Unit;

/**
 * Respiration's response to temperature.
 *
 * @see "Lloyd and Taylor (1994), Funct. Ecol. 8, 315-323"
 */
public final class LloydTaylor {

    /** °C. */
    public static final double REFERENCE_TEMPERATURE = 15;

    // Where respiration would cease, 227.13 K.
    private static final double LOWEST = 227.13 - Unit.ZERO_CELSIUS;

    private LloydTaylor() {}

    /** What the sensitivity E0 (K) is multiplied by in the exponent (1/K); both temperatures are in °C. */
    public static double exponent(double temperature, double reference) {
        return 1 / (reference - LOWEST) - 1 / (temperature - LOWEST);
    }

    /** Respiration at this temperature (°C) over that at 15 °C. For example, E0 = 200 K at 25 °C gives 1.5865. */
    public static double factor(double sensitivity, double temperature) {
        return temperature <= LOWEST ? 0 : Math.exp(sensitivity * exponent(temperature, REFERENCE_TEMPERATURE));
    }
}
