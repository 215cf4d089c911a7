package org.fieldflux.flux.internal.screen;

import java.util.Arrays;
import java.util.BitSet;
import org.fieldflux.core.internal.sample.SampleBlock;
import org.fieldflux.flux.internal.ecosystem.Observable;
import org.fieldflux.flux.internal.ecosystem.Quantiles;
import org.fieldflux.flux.internal.ecosystem.SiteSeries;

/**
 * Finds spikes by each value's double difference from its two neighbours, against the median and the median absolute
 * deviation of those in its block of 13 days, by day and by night apart. A value beside a gap is not tested.
 *
 * @see "Papale et al. (2006), Biogeosciences 3, 571-583"
 */
final class Outliers {

    private static final int BLOCK_DAYS = 13;
    private static final double DAYLIGHT = 20;
    private static final double DEVIATION_PER_SIGMA = 0.6745;
    private static final int FEWEST = 10;

    private Outliers() {}

    static BitSet find(SiteSeries series, Observable flux, double threshold) {
        BitSet outliers = new BitSet();
        int block = BLOCK_DAYS * series.perDay();
        // The last block takes in what is left over.
        int blocks = Math.max(1, series.size() / block);
        for (int i = 0; i < blocks; i++) {
            int from = i * block;
            int to = i == blocks - 1 ? series.size() : from + block;
            for (boolean day : new boolean[] {true, false}) {
                mark(differences(series, flux, from, to, day), threshold, from, outliers);
            }
        }
        return outliers;
    }

    private static double[] differences(SiteSeries series, Observable flux, int from, int to, boolean day) {
        double[] values = series.get(flux);
        double[] measured = series.get(Observable.SW_IN);
        double[] differences = SampleBlock.emptySlots(to - from);
        for (int row = Math.max(1, from); row < Math.min(to, values.length - 1); row++) {
            double light = Double.isNaN(measured[row]) ? series.potentialRadiation()[row] : measured[row];
            if ((light > DAYLIGHT) == day) {
                differences[row - from] = (values[row] - values[row - 1]) - (values[row + 1] - values[row]);
            }
        }
        return differences;
    }

    private static void mark(double[] differences, double threshold, int from, BitSet outliers) {
        Quantiles all = new Quantiles(differences);
        double median = all.median();
        double[] deviations = new double[differences.length];
        Arrays.setAll(deviations, i -> Math.abs(differences[i] - median));
        double limit = threshold * new Quantiles(deviations).median() / DEVIATION_PER_SIGMA;
        for (int i = 0; all.count() >= FEWEST && limit > 0 && i < deviations.length; i++) {
            if (deviations[i] > limit) {
                outliers.set(from + i);
            }
        }
    }
}
