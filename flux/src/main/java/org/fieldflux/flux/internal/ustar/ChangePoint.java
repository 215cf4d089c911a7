package org.fieldflux.flux.internal.ustar;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The threshold is the knee of the line, rising and then level, that best fits fifty u* bins, if it fits significantly
 * better than a level one.
 *
 * @see "Barr et al. (2013), Agric. For. Meteorol. 171-172, 31-45"
 */
final class ChangePoint implements ThresholdMethod.Rules {

    private static final int BINS = 50;
    private static final int USUAL_PER_CLASS = 5 * BINS;
    private static final int LEAST_PER_CLASS = 3 * BINS;
    private static final int LEAST_CLASSES = 4;
    private static final int MOST_CLASSES = 8;
    private static final int BINS_AT_EACH_END = 3;
    // What pure noise exceeds one time in twenty as the greatest F of all knees; found by simulation.
    private static final double CRITICAL_F = 6.7;

    @Override
    public int classes(int records) {
        return records < LEAST_CLASSES * LEAST_PER_CLASS
                ? 0
                : Math.max(LEAST_CLASSES, Math.min(MOST_CLASSES, records / USUAL_PER_CLASS));
    }

    @Override
    public double ofClass(NightSample sample) {
        if (sample.size() < BINS) {
            return Double.NaN;
        }
        double[] ustar = binned(sample.ustar());
        double[] flux = binned(sample.flux());
        double meanFlux = NightSample.mean(flux, 0, BINS);
        double total = Arrays.stream(flux)
                .map(value -> (value - meanFlux) * (value - meanFlux))
                .sum();
        double best = 0;
        double found = Double.NaN;
        for (int knee = BINS_AT_EACH_END - 1; knee < BINS - BINS_AT_EACH_END; knee++) {
            double sum = 0;
            double squares = 0;
            double products = 0;
            for (int bin = 0; bin < knee; bin++) {
                double below = ustar[bin] - ustar[knee];
                sum += below;
                squares += below * below;
                products += below * (flux[bin] - meanFlux);
            }
            double explained = products * products / (squares - sum * sum / BINS);
            if (explained > best) {
                best = explained;
                // A flux that falls with u* is not the deficit that the filter is for.
                found = products > 0 ? ustar[knee] : Double.NaN;
            }
        }
        return best * (BINS - 2) > CRITICAL_F * (total - best) ? found : Double.NaN;
    }

    private static double[] binned(double[] values) {
        return IntStream.range(0, BINS)
                .mapToDouble(
                        bin -> NightSample.mean(values, bin * values.length / BINS, (bin + 1) * values.length / BINS))
                .toArray();
    }

    @Override
    public double ofYear(List<double[]> seasons) {
        return ofSeason(seasons.stream().flatMapToDouble(Arrays::stream).toArray());
    }
}
