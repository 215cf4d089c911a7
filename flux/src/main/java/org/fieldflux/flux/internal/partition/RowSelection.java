package org.fieldflux.flux.internal.partition;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Some of a series' rows, from which those of any stretch of time can be taken without a search. */
final class RowSelection {

    private final int[] rows;
    private final int[] countBefore;

    RowSelection(int size, IntPredicate selected) {
        int[] found = new int[size];
        countBefore = new int[size + 1];
        for (int row = 0; row < size; row++) {
            found[countBefore[row]] = row;
            countBefore[row + 1] = countBefore[row] + (selected.test(row) ? 1 : 0);
        }
        rows = Arrays.copyOf(found, countBefore[size]);
    }

    int count() {
        return rows.length;
    }

    /** Those from centre - reach up to, but without, centre + reach. */
    int[] around(int centre, int reach) {
        int size = countBefore.length - 1;
        return Arrays.copyOfRange(
                rows, countBefore[Math.max(0, centre - reach)], countBefore[Math.min(size, centre + reach)]);
    }

    /** A column's values in these rows. */
    static double[] pick(double[] column, int[] rows) {
        double[] picked = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            picked[i] = column[rows[i]];
        }
        return picked;
    }
}
