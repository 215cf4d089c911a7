package org.fieldflux.core.internal.sample;

/**
 * How one instrument's records came in over a period. What cannot be known is NaN.
 *
 * @param drift by what fraction its clock ran faster than the station's
 * @param jitter the standard deviation of its records' delay (s)
 * @param completeness the records received, over those of a whole period
 * @param lost records missing between those received
 */
public record Timing(double drift, double jitter, double completeness, double lost) {

    public static final Timing UNKNOWN = new Timing(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
}
