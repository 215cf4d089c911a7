package org.fieldflux.flux.internal.sitetable;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.fieldflux.core.internal.site.Sector;
import org.fieldflux.flux.internal.ecosystem.Observable;

/**
 * Evenly spaced periods.
 *
 * @param start of the first, in seconds since 1970 on the clock of local standard time
 * @param step seconds
 */
record Grid(long start, long step, int size) {

    long end() {
        return start + step * size;
    }

    /** Whether each period of the finer grid lies within one of the coarser. */
    boolean nestsWith(Grid other) {
        long finer = Math.min(step, other.step);
        return Math.max(step, other.step) % finer == 0 && (start - other.start) % finer == 0;
    }

    /**
     * Carries values over to a grid that nests with this one. A longer period's value holds for each of its parts.
     *
     * @param leastShare of a period's parts that must have a value; a sum needs all
     */
    double[] carry(Observable variable, double[] values, Grid to, double leastShare) {
        if (equals(to)) {
            return values;
        }
        double[] carried = new double[to.size];
        int parts = (int) Math.max(1, to.step / step);
        double[] found = new double[parts];
        for (int row = 0; row < to.size; row++) {
            long first = Math.floorDiv(to.start + row * to.step - start, step);
            int count = 0;
            for (long i = Math.max(0, first); i < Math.min(size, first + parts); i++) {
                if (!Double.isNaN(values[(int) i])) {
                    found[count++] = values[(int) i];
                }
            }
            if (count < (variable == Observable.P ? parts : leastShare * parts)) {
                carried[row] = Double.NaN;
            } else if (parts == 1) {
                carried[row] = variable == Observable.P ? found[0] * ((double) to.step / step) : found[0];
            } else {
                carried[row] = combined(variable, found, count);
            }
        }
        return carried;
    }

    private static double combined(Observable variable, double[] values, int count) {
        DoubleStream parts = Arrays.stream(values, 0, count);
        return switch (variable) {
            case P -> parts.sum();
            case WS_MAX, FC_SSITC_TEST, LE_SSITC_TEST, H_SSITC_TEST, FCH4_SSITC_TEST, FN2O_SSITC_TEST, TAU_SSITC_TEST ->
                parts.max().orElseThrow();
            case WD ->
                Sector.normalised(Math.toDegrees(Math.atan2(
                        parts.map(Math::toRadians).map(Math::sin).sum(),
                        Arrays.stream(values, 0, count)
                                .map(Math::toRadians)
                                .map(Math::cos)
                                .sum())));
            default -> parts.sum() / count;
        };
    }
}
