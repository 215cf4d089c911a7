package org.fieldflux.daq.internal.replay;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.fieldflux.core.internal.quantity.Gas;
import org.fieldflux.core.internal.quantity.Quantity;

/**
 * Takes garbled records out of a slow instrument's series before it is averaged. Few of these instruments send a
 * checksum, and one lost decimal point would outweigh all the sound records.
 */
final class StrayValues {

    private static final int WINDOW = 5;
    private static final double DEVIATIONS = 10;
    // A steady reading has no scatter to judge by, so nothing closer than this share of it is stray.
    private static final double LEAST_SHARE = 0.05;
    // The standard deviation of normal noise over the median size of its steps.
    private static final double DEVIATION_PER_STEP = 1.05;

    // In SI. Gases are held to what air under a canopy can reach on a still night.
    private static final Map<Quantity, Range> POSSIBLE = Map.of(
            Quantity.AIR_TEMPERATURE,
            new Range(190, 340),
            Quantity.PRESSURE,
            new Range(30_000, 115_000),
            Quantity.RELATIVE_HUMIDITY,
            new Range(0, 110),
            Quantity.SHORTWAVE,
            new Range(-50, 1800),
            Quantity.LONGWAVE,
            new Range(30, 800),
            Gas.CO2.quantity(Gas.Measure.MIXING_RATIO),
            new Range(100e-6, 10_000e-6),
            Gas.H2O.quantity(Gas.Measure.MIXING_RATIO),
            new Range(-0.005, 0.1));

    private record Range(double lowest, double highest) {}

    private StrayValues() {}

    /** Makes missing what the air cannot be, and returns how many values that was. */
    static int removeImpossible(double[] series, Quantity quantity) {
        Range range = POSSIBLE.get(quantity);
        int removed = 0;
        for (int i = 0; range != null && i < series.length; i++) {
            if (series[i] < range.lowest || series[i] > range.highest) {
                series[i] = Double.NaN;
                removed++;
            }
        }
        return removed;
    }

    /** Makes missing each value that stands far from the median of its neighbours, and returns how many that was. */
    static int removeSpikes(double[] series, Quantity quantity) {
        int[] at = IntStream.range(0, series.length)
                .filter(i -> !Double.isNaN(series[i]))
                .toArray();
        // The sun does come out for a single record.
        if (at.length < 3 || quantity.equals(Quantity.SHORTWAVE)) {
            return 0;
        }
        double[] values = Arrays.stream(at).mapToDouble(i -> series[i]).toArray();
        double[] steps = IntStream.range(1, values.length)
                .mapToDouble(i -> Math.abs(values[i] - values[i - 1]))
                .toArray();
        double scatter = DEVIATION_PER_STEP * lowMedian(steps);
        int removed = 0;
        for (int i = 0; i < values.length; i++) {
            int from = Math.max(0, Math.min(i - WINDOW / 2, values.length - WINDOW));
            double usual = lowMedian(Arrays.copyOfRange(values, from, Math.min(values.length, from + WINDOW)));
            double least =
                    Math.max(LEAST_SHARE * Math.abs(usual), quantity.unit().scale());
            if (Math.abs(values[i] - usual) > Math.max(least, DEVIATIONS * scatter)) {
                series[at[i]] = Double.NaN;
                removed++;
            }
        }
        return removed;
    }

    private static double lowMedian(double[] values) {
        Arrays.sort(values);
        return values[(values.length - 1) / 2];
    }
}
