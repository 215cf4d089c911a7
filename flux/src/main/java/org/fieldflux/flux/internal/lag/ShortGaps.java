package org.fieldflux.flux.internal.lag;

/**
 * Bridges the gaps that single lost records leave. Leaving 1 % of the records out biases nothing, but scatters a
 * half-hour's flux by up to 1 %. A cubic through the neighbours keeps nearly all that a record adds to a covariance.
 */
public final class ShortGaps {

    private static final int LONGEST = 2;

    private ShortGaps() {}

    /** A copy in which gaps of one or two samples are filled. No other sample is changed. */
    public static double[] bridged(double[] values) {
        double[] filled = values.clone();
        int before = -1;
        for (int after = 0; after < values.length; after++) {
            if (Double.isNaN(values[after])) {
                continue;
            }
            int width = after - before;
            for (int step = 1; before >= 0 && width <= LONGEST + 1 && step < width; step++) {
                double slope = (values[after] - values[before]) / width;
                double bend =
                        before > 0 && after + 1 < values.length ? bend(values, before, after, slope, step) : Double.NaN;
                filled[before + step] = values[before] + step * slope + (Double.isNaN(bend) ? 0 : bend);
            }
            before = after;
        }
        return filled;
    }

    // What the cubic adds to the straight line, in Newton's form.
    private static double bend(double[] values, int before, int after, double slope, int step) {
        int width = after - before;
        double left = (slope - (values[before] - values[before - 1])) / (width + 1);
        double right = (values[after + 1] - values[after] - slope) / (width + 1);
        return step * (step - width) * (left + (right - left) * (step + 1) / (width + 2));
    }
}
