package org.fieldflux.flux.internal.gapfill;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A column in at most 256 ordered classes of like size, which is all that a tree needs to know of it. */
final class Predictor {

    static final int CLASSES = 256;

    private final byte[] classes;

    /** The values must all be present. */
    Predictor(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double[] edges = IntStream.range(1, CLASSES)
                .mapToDouble(i -> sorted[(int) ((long) i * sorted.length / CLASSES)])
                .distinct()
                .toArray();
        classes = new byte[values.length];
        for (int row = 0; row < values.length; row++) {
            int found = Arrays.binarySearch(edges, values[row]);
            classes[row] = (byte) (found < 0 ? -found - 1 : found);
        }
    }

    int at(int row) {
        return classes[row] & 0xff;
    }
}
