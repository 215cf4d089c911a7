package org.fieldflux.flux.internal.ecosystem;

/**
 * A series' drivers after their own gaps have been filled. One that is absent, or in an over-long gap, is NaN.
 *
 * @param shortwave W/m²
 * @param temperature °C
 * @param deficit of vapour pressure (hPa)
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
public record Meteorology(double[] shortwave, double[] temperature, double[] deficit) {}
