package org.fieldflux.flux.internal.partition;

import org.fieldflux.core.internal.quantity.Gas;

/**
 * A canopy's uptake, A = b I / (1 + a I) - R1 Q^((T - 10) / 10) in mg CO2/m²/s, with I the solar radiation (W/m²) and T
 * the air's temperature (°C). For example, a = 6.8e-4, b = 1.72e-3, R1 = 0.204 and Q = 2.5 give 0.3812 at 800 W/m² and
 * 20 °C.
 *
 * @param saturation a (m²/W)
 * @param efficiency b (mg/J)
 * @param baseRate R1 (mg/m²/s)
 * @param tenDegreeFactor Q
 */
public record LightResponse(double saturation, double efficiency, double baseRate, double tenDegreeFactor) {

    /** T1 (°C). */
    public static final double BASE_TEMPERATURE = 10;

    /** Of CO2. */
    public static final double MILLIGRAMS_PER_MICROMOLE = Gas.CO2.molarMass();

    /** mg/m²/s. */
    public double production(double radiation) {
        double light = Math.max(0, radiation);
        return efficiency * light / (1 + saturation * light);
    }

    /** mg/m²/s. */
    public double respiration(double temperature) {
        return baseRate * Math.pow(tenDegreeFactor, (temperature - BASE_TEMPERATURE) / 10);
    }
}
