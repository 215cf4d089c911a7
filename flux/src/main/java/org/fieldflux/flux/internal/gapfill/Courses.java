package org.fieldflux.flux.internal.gapfill;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Columns derived from a driver's course in time. */
final class Courses {

    private Courses() {}

    /** Bridges the gaps by straight lines, and holds the first and the last value. One must be present. */
    static double[] bridged(double[] values) {
        double[] bridged = values.clone();
        int before = -1;
        for (int row = 0; row < values.length; row++) {
            if (!Double.isNaN(values[row])) {
                for (int gap = before + 1; gap < row; gap++) {
                    bridged[gap] = before < 0
                            ? values[row]
                            : values[before] + (values[row] - values[before]) * (gap - before) / (row - before);
                }
                before = row;
            }
        }
        Arrays.fill(bridged, before + 1, values.length, values[before]);
        return bridged;
    }

    /** The mean of the past, whose weight falls to 1/e over so many rows. */
    static double[] memory(double[] values, double rows) {
        double kept = Math.exp(-1 / rows);
        double[] memory = new double[values.length];
        double sum = 0;
        double weight = 0;
        for (int row = 0; row < values.length; row++) {
            sum = kept * sum + values[row];
            weight = kept * weight + 1;
            memory[row] = sum / weight;
        }
        return memory;
    }

    /** The mean over so many rows either way. */
    static double[] around(double[] values, int reach) {
        double[] sums = new double[values.length + 1];
        for (int row = 0; row < values.length; row++) {
            sums[row + 1] = sums[row] + values[row];
        }
        return of(values.length, row -> {
            int from = Math.max(0, row - reach);
            int to = Math.min(values.length, row + reach + 1);
            return (sums[to] - sums[from]) / (to - from);
        });
    }

    /** The value so many rows later less that so many rows earlier. */
    static double[] change(double[] values, int reach) {
        return of(
                values.length,
                row -> values[Math.min(values.length - 1, row + reach)] - values[Math.max(0, row - reach)]);
    }

    static double[] of(int size, IntToDoubleFunction value) {
        double[] column = new double[size];
        Arrays.setAll(column, value);
        return column;
    }
}
