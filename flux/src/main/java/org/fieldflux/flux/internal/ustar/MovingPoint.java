package org.fieldflux.flux.internal.ustar;

import java.util.Arrays;
import java.util.List;

/**
 * The threshold is the first of twenty u* bins whose flux, like the next one's, reaches 95 % of the ten above it.
 *
 * @see "Papale et al. (2006), Biogeosciences 3, 571-583; Wutzler et al. (2018), Biogeosciences 15, 5015-5030"
 */
final class MovingPoint implements ThresholdMethod.Rules {

    private static final int CLASSES = 7;
    private static final int LEAST_PER_CLASS = 100;
    private static final int BINS = 20;
    private static final int BINS_AHEAD = 10;
    private static final double PLATEAU = 0.95;
    // With a calmest bin above this (m/s), the data have been filtered already.
    private static final double HIGHEST_FIRST_BIN = 0.2;
    private static final double TIE = 1e-14;

    @Override
    public int classes(int records) {
        return records < CLASSES * LEAST_PER_CLASS ? 0 : CLASSES;
    }

    @Override
    public double ofClass(NightSample sample) {
        int[] edges = edges(sample.ustar());
        int bins = edges.length - 1;
        if (bins < 1 || NightSample.mean(sample.ustar(), 0, edges[1]) > HIGHEST_FIRST_BIN) {
            return Double.NaN;
        }
        double[] flux = new double[bins];
        Arrays.setAll(flux, bin -> NightSample.mean(sample.flux(), edges[bin], edges[bin + 1]));
        for (int bin = 0; bin < bins - 3; bin++) {
            if (isOnPlateau(flux, bin) && isOnPlateau(flux, bin + 1)) {
                return NightSample.mean(sample.ustar(), edges[bin], edges[bin + 1]);
            }
        }
        return Double.NaN;
    }

    private static boolean isOnPlateau(double[] flux, int bin) {
        return flux[bin] >= PLATEAU * NightSample.mean(flux, bin + 1, Math.min(flux.length, bin + 1 + BINS_AHEAD));
    }

    // Equal values stay together, so rounded data give fewer bins.
    private static int[] edges(double[] ustar) {
        int size = ustar.length / BINS;
        int[] edges = new int[BINS + 1];
        int bins = 0;
        while (size > 0 && edges[bins] < ustar.length) {
            int end = bins == BINS - 1 ? ustar.length : Math.min(ustar.length, edges[bins] + size);
            double last = ustar[end - 1];
            while (end < ustar.length && ustar[end] - last <= TIE) {
                end++;
            }
            edges[++bins] = ustar.length - end < 0.9 * size ? ustar.length : end;
        }
        return Arrays.copyOf(edges, bins + 1);
    }

    @Override
    public double ofYear(List<double[]> seasons) {
        return seasons.stream()
                .mapToDouble(this::ofSeason)
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN);
    }
}
