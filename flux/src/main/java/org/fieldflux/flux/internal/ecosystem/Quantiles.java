package org.fieldflux.flux.internal.ecosystem;

import java.util.Arrays;

/** Quantiles that interpolate between the values in order, at the position (n - 1) p, as R and NumPy do. */
public final class Quantiles {

    private final double[] sorted;

    /** Of the values that are not missing. */
    public Quantiles(double[] values) {
        sorted = Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
        Arrays.sort(sorted);
    }

    public int count() {
        return sorted.length;
    }

    /** NaN if there are no values. */
    public double at(double share) {
        if (sorted.length == 0) {
            return Double.NaN;
        }
        double position = (sorted.length - 1) * share;
        int below = (int) position;
        return below + 1 == sorted.length
                ? sorted[below]
                : sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
    }

    public double median() {
        return at(0.5);
    }
}
