package org.fieldflux.daq.internal.replay;

import java.util.Arrays;
import org.fieldflux.core.internal.sample.SampleBlock;
import org.jspecify.annotations.Nullable;

/** Decoded records as they pile up, with room only for the quantities that turn up. */
final class Records {

    private final double[] @Nullable [] columns;
    private long[] arrivals;
    private int[] eras;
    private int size;

    Records(int quantities, int expected) {
        columns = new double[quantities][];
        arrivals = new long[expected];
        eras = new int[expected];
    }

    void add(long arrival, int era, double[] values) {
        if (size == arrivals.length) {
            int larger = size + size / 2 + 16;
            arrivals = Arrays.copyOf(arrivals, larger);
            eras = Arrays.copyOf(eras, larger);
            for (int q = 0; q < columns.length; q++) {
                columns[q] = columns[q] == null ? null : Arrays.copyOf(columns[q], larger);
            }
        }
        for (int q = 0; q < columns.length; q++) {
            double[] column = columns[q];
            if (column == null && !Double.isNaN(values[q])) {
                column = SampleBlock.emptySlots(arrivals.length);
                columns[q] = column;
            }
            if (column != null) {
                column[size] = values[q];
            }
        }
        eras[size] = era;
        arrivals[size++] = arrival;
    }

    long[] arrivals() {
        return Arrays.copyOf(arrivals, size);
    }

    long arrival(int record) {
        return arrivals[record];
    }

    int era(int record) {
        return eras[record];
    }

    boolean has(int quantity) {
        return columns[quantity] != null;
    }

    double value(int record, int quantity) {
        double[] column = columns[quantity];
        return column == null ? Double.NaN : column[record];
    }
}
