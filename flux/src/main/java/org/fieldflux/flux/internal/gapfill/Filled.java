package org.fieldflux.flux.internal.gapfill;

/**
 * One variable with its gaps filled.
 *
 * @param values the measured value where there is one; NaN where a gap stays open
 * @param quality 0 measured, 1 to 3 filled with falling confidence, NaN open
 * @param spread the standard deviation of measurements under like conditions, also where there is a measurement
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
public record Filled(double[] values, double[] quality, double[] spread) {}
